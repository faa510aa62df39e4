// Turns the network's gains into a surface at the working size. Each gain weighs what one band would mean by physics.
import { type Float, type FloatMap, type ProcessContext, type Sampler, statistics, vec2, vec3 } from "texmill/sdk";
import type { Features } from "./convolve.js";
import { type Cues, SIGMAS } from "./cues.js";
import type { Reading } from "./network.js";
import { bandsOf, leanAsDepth, leanAsFineDepth, leanAsSun } from "./physics.js";

type Context = Pick<ProcessContext, "compute" | "createMap" | "discard" | "parallel">;

/** Where the network's outputs start. Up to the normal they are gains, with four depths, two hues and four suns; then pairs. */
const [FINE, DEPTH, HUE, EDGE, SUN, FACING, NORMAL, HEIGHT, ROUGHNESS, SHADING, SIGNED] = [
  0, 1, 5, 7, 8, 12, 13, 15, 17, 19, 21,
];

/** The network's lean has a mean square near 1. This keeps one with no shape in it from being made as strong. */
const LEAST_ENERGY = 0.01;
/** Finer tone is this much deeper, in its own pixels, than the finest band. Fitted to held-out materials, judged at a half and a quarter of their size. */
const FINER_DEPTH = 2.25;

type Samplers = Record<keyof Cues | "filtered", Sampler<3>>;

export interface Surface {
  /** The normal's x and y, each over its z; and a height that has the right shape, but no scale. */
  readonly lean: FloatMap<3>;
  /** For each unit of finer tone: its height, in pixels; its lean toward the light; and its share that is shading. */
  readonly detail: FloatMap<3>;
  /** Roughness before its sigmoid; what each unit of finer tone adds to that; and the logarithm of the shading. */
  readonly finish: FloatMap<3>;
}

/** The mean of each output, as a map of half the size. The sign turns over the gains that read brightness as depth. */
function planesOf({ createMap, discard }: Context, outputs: readonly Features[], sign: number): FloatMap<1>[] {
  const { width, height, channels, data: sums } = outputs[0] as Features;
  for (const { data } of outputs.slice(1))
    for (let at = 0; at < data.length; at++) (sums[at] as number) += data[at] as number;
  const planes = Array.from({ length: SIGNED }, (_, output) => {
    const map = createMap({ channels: 1, width, height, kind: "data" });
    const [plane, signed] = [map.channel(0), SIGNED + Math.min(output, HUE)];
    const share = output < HUE || output === HEIGHT + 1 ? sign : 0;
    for (let at = 0; at < plane.length; at++)
      plane[at] =
        ((sums[at * channels + output] as number) + share * (sums[at * channels + signed] as number)) / outputs.length;
    return map;
  });
  discard(...outputs);
  return planes;
}

/** The networks and the filter err in different ways, so they get equal shares. `strength` is the root mean square that the lean is given. */
export async function findSurface(
  context: Context,
  cues: Cues,
  outputs: readonly Features[],
  filtered: FloatMap<3>,
  { light, sign }: Reading,
  strength: number,
): Promise<Surface> {
  const planes = planesOf(context, outputs, sign);
  const maps: Record<string, FloatMap> = { ...cues, filtered, ...Object.fromEntries(planes.entries()) };
  const size = { width: cues.plain.width, height: cues.plain.height, kind: "data" } as const;
  const compute = (formula: (output: (index: number) => Float, own: Samplers) => ReturnType<typeof vec3>) =>
    context.compute(
      maps,
      ({ inputs, u, v }) => formula((index) => (inputs[index] as Sampler<1>).sample(u, v), inputs as Samplers),
      size,
    );

  const shape = await compute((output, { local, fine, broad, edges, filtered }) => {
    const band = bandsOf(fine, broad);
    const terms = [
      leanAsFineDepth(band(0)).mul(output(FINE)),
      leanAsDepth((right, up) => edges.at(right, -up).x).mul(output(EDGE).mul(SIGMAS[1])),
      ...SIGMAS.map((sigma, index) => leanAsDepth(band(index)).mul(output(DEPTH + index).mul(sigma))),
      ...[0, 1].map((hue) => leanAsDepth(band(4 + hue)).mul(output(HUE + hue).mul(SIGMAS[1]))),
      ...SIGMAS.map((sigma, index) => leanAsSun(band(index), light).mul(output(SUN + index).mul(sigma ** 2))),
      vec2(...light).mul(local.at().x.mul(output(FACING)).mul(0.5)),
    ];
    const { x, y } = terms.reduce((sum, term) => sum.add(term), vec2(output(NORMAL), output(NORMAL + 1)));
    const height = output(HEIGHT).add(output(HEIGHT + 1).mul(local.at().x));
    return vec3(x, y, height).add(filtered.at()).mul(0.5);
  });
  // The surface is square to the camera, so its mean lean is the network's error.
  const [x, y] = [await statistics(context, shape), await statistics(context, shape, { channel: 1 })];
  const gain = strength / Math.sqrt((x.deviation ** 2 + y.deviation ** 2) / 2 + LEAST_ENERGY);
  const lean = await context.compute(
    { shape },
    ({ inputs }) =>
      inputs.shape
        .at()
        .sub(vec3(x.mean, y.mean, 0))
        .mul(vec3(gain, gain, 1)),
    size,
  );
  const detail = await compute((output, { local }) => {
    const facing = output(FACING).mul(0.5).add(output(SUN).mul(0.8));
    return vec3(
      output(DEPTH)
        .add(output(FINE))
        .mul(FINER_DEPTH * gain)
        .div(local.at().y),
      facing.mul(gain).div(local.at().y),
      output(SHADING + 1)
        .mul(2)
        .clamp(),
    );
  });
  const finish = await compute((output, { local }) => {
    const { x: tone, y: contrast } = local.at();
    const perTone = output(ROUGHNESS + 1).mul(0.3);
    return vec3(
      output(ROUGHNESS).add(perTone.mul(tone)).add(0.4),
      perTone.div(contrast),
      output(SHADING).add(
        output(SHADING + 1)
          .mul(tone)
          .mul(contrast)
          .mul(2),
      ),
    );
  });
  context.discard(shape, filtered, ...planes);
  return { lean, detail, finish };
}
