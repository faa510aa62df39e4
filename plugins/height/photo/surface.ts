// Turns the network's gains into a surface at the working size. Each gain weighs what one band would mean by physics.
import { type Float, type FloatMap, type ProcessContext, type Sampler, vec2, vec3 } from "texmill/sdk";
import type { Features } from "./convolve.js";
import { type Cues, SIGMAS } from "./cues.js";
import type { Reading } from "./network.js";
import { bandsOf, leanAsDepth, leanAsSun } from "./physics.js";

type Context = Pick<ProcessContext, "compute" | "createMap" | "discard">;

/** Where the network's outputs start. Four depths, two hues and four suns are gains; the rest are pairs. */
const [DEPTH, HUE, SUN, FACING, NORMAL, HEIGHT, ROUGHNESS, SHADING, SIGNED] = [0, 4, 6, 10, 11, 13, 15, 17, 19];

/** Trained alone, the network is too shy of the sun. This was chosen on the materials that training holds out. */
const SUN_GAIN = 1.6;

export interface Surface {
  /** The normal's x and y, each over its z; and a height that has the right shape, but no scale. */
  readonly lean: FloatMap<3>;
  /** For each unit of finer tone: its height, in pixels; its lean toward the light; and its share that is shading. */
  readonly detail: FloatMap<3>;
  /** Roughness before its sigmoid; what each unit of finer tone adds to that; and the logarithm of the shading. */
  readonly finish: FloatMap<3>;
}

/** Each output as a map of half the size. The sign turns over the gains that read brightness as depth. */
function planesOf({ createMap }: Context, { width, height, channels, values }: Features, sign: number): FloatMap<1>[] {
  return Array.from({ length: SIGNED }, (_, output) => {
    const map = createMap({ channels: 1, width, height, kind: "data" });
    const [plane, signed] = [map.channel(0), SIGNED + Math.min(output, 4)];
    const share = output < HUE || output === HEIGHT + 1 ? sign : 0;
    for (let at = 0; at < plane.length; at++)
      plane[at] = (values[at * channels + output] as number) + share * (values[at * channels + signed] as number);
    return map;
  });
}

export async function findSurface(
  context: Context,
  cues: Cues,
  outputs: Features,
  { light, sign }: Reading,
): Promise<Surface> {
  const planes = planesOf(context, outputs, sign);
  const maps: Record<string, FloatMap> = { ...cues, ...Object.fromEntries(planes.entries()) };
  const size = { width: cues.plain.width, height: cues.plain.height, kind: "data" } as const;
  const compute = (
    formula: (output: (index: number) => Float, own: Record<keyof Cues, Sampler<3>>) => ReturnType<typeof vec3>,
  ) =>
    context.compute(
      maps,
      ({ inputs, u, v }) =>
        formula((index) => (inputs[index] as Sampler<1>).sample(u, v), inputs as Record<keyof Cues, Sampler<3>>),
      size,
    );

  const lean = await compute((output, { local, fine, broad }) => {
    const band = bandsOf(fine, broad);
    const terms = [
      ...SIGMAS.map((sigma, index) => leanAsDepth(band(index)).mul(output(DEPTH + index).mul(sigma))),
      ...[0, 1].map((hue) => leanAsDepth(band(4 + hue)).mul(output(HUE + hue).mul(SIGMAS[1]))),
      ...SIGMAS.map((sigma, index) =>
        leanAsSun(band(index), light).mul(output(SUN + index).mul(SUN_GAIN * sigma ** 2)),
      ),
      vec2(...light).mul(
        local
          .at()
          .x.mul(output(FACING))
          .mul(SUN_GAIN / 2),
      ),
    ];
    const { x, y } = terms.reduce((sum, term) => sum.add(term), vec2(output(NORMAL), output(NORMAL + 1)));
    return vec3(x, y, output(HEIGHT).add(output(HEIGHT + 1).mul(local.at().x)));
  });
  const detail = await compute((output, { local }) => {
    const facing = output(FACING).mul(0.5).add(output(SUN).mul(0.8));
    return vec3(
      output(DEPTH).div(local.at().y),
      facing.div(local.at().y),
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
  context.discard(...planes);
  return { lean, detail, finish };
}
