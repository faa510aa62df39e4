// What the network is shown, and the bands that its gains act on. training/model.py does the same.
import { type Float, type FloatMap, gaussianBlur, log, type ProcessContext, type Vec3, vec3 } from "texmill/sdk";
import type { Features } from "./convolve.js";
import { leanAsDepth } from "./physics.js";

type Context = Pick<ProcessContext, "compute" | "createMap" | "createArray" | "discard" | "parallel">;

/** Of the blurs that part the bands, in pixels. Each also brings its band's slopes to a like size. */
export const SIGMAS = [1, 2.5, 6, 14] as const;
/** In linear light. Keeps the logarithm of black finite, and its noise small. */
const BLACK_LEVEL = 0.01;
const LEAST_CONTRAST = 0.015;

const logOf = (color: Vec3) => color.map((value) => log(value.clamp(0, 64).add(BLACK_LEVEL)));

/** The logarithm of brightness, in which light and pigment add. */
export const toneOf = (color: Vec3): Float => logOf(color).dot(vec3(0.25, 0.65, 0.1));

export interface Cues {
  /** Tone, and two hues. */
  readonly plain: FloatMap<3>;
  /** The tone against its surroundings, in units of the local contrast; that contrast; and how far the first is from 0. */
  readonly local: FloatMap<3>;
  /** In those units: the three finest bands of tone; and the fourth, with one band of each hue. */
  readonly fine: FloatMap<3>;
  readonly broad: FloatMap<3>;
  /** How steep the tone is. A joint may show only as an edge between two pigments. */
  readonly edges: FloatMap<1>;
}

export async function findCues(context: Context, photo: FloatMap<3>): Promise<Cues> {
  const { compute } = context;
  const size = { width: photo.width, height: photo.height, kind: "data" } as const;
  const plain = await compute(
    { photo },
    ({ inputs: { photo } }) => {
      const { x: red, y: green, z: blue } = logOf(photo.at());
      return vec3(toneOf(photo.at()), red.sub(green), blue.sub(green));
    },
    size,
  );
  const tone = await compute({ plain }, ({ inputs }) => inputs.plain.at().x, size);
  const blurs = {
    a: await gaussianBlur(context, plain, SIGMAS[0]),
    b: await gaussianBlur(context, tone, SIGMAS[1]),
    c: await gaussianBlur(context, plain, SIGMAS[2]),
    d: await gaussianBlur(context, tone, SIGMAS[3]),
  };
  const squares = await compute(
    { tone, ...blurs },
    ({ inputs: { tone, d } }) => tone.at().sub(d.at()).mul(tone.at().sub(d.at())),
    size,
  );
  await gaussianBlur(context, squares, SIGMAS[3], { inPlace: true });
  const local = await compute(
    { tone, squares, ...blurs },
    ({ inputs: { tone, squares, d } }) => {
      const contrast = squares.at().max(0).sqrt().add(LEAST_CONTRAST);
      const own = tone.at().sub(d.at()).div(contrast);
      return vec3(own, contrast, own.mul(own).add(0.3).sqrt());
    },
    size,
  );
  const fine = await compute(
    { tone, local, ...blurs },
    ({ inputs: { tone, local, a, b, c } }) =>
      vec3(tone.at().sub(a.at().x), a.at().x.sub(b.at()), b.at().sub(c.at().x)).div(local.at().y),
    size,
  );
  const broad = await compute(
    { local, ...blurs },
    ({ inputs: { local, a, c, d } }) => {
      const hues = a.at().sub(c.at());
      return vec3(c.at().x.sub(d.at()), hues.y, hues.z).div(local.at().y);
    },
    size,
  );
  const edges = await compute(
    { local },
    ({ inputs }) => {
      const slope = leanAsDepth((right, up) => inputs.local.at(right, -up).x);
      return slope.dot(slope).add(0.01).sqrt();
    },
    size,
  );
  await gaussianBlur(context, edges, SIGMAS[0], { inPlace: true });
  context.discard(tone, squares, ...Object.values(blurs));
  return { plain, local, fine, broad, edges };
}

function logsOf(values: Float32Array): Float32Array {
  const logs = new Float32Array(values.length);
  for (let at = 0; at < logs.length; at++) logs[at] = Math.log(values[at] as number);
  return logs;
}

export function inputsOf({ createArray }: Context, { plain, local, fine, broad }: Cues): Features {
  const { width, height } = plain;
  const channels: [plane: Float32Array, gain: number, shift: number][] = [
    [local.channel(0), 1, 0],
    [fine.channel(0), 2, 0],
    [plain.channel(0), 0.7, 1.4],
    [logsOf(local.channel(1)), 1, 2],
    [plain.channel(1), 1.5, 0],
    [plain.channel(2), 1.5, 0],
    [broad.channel(1), 1, 0],
    [broad.channel(2), 1, 0],
  ];
  const data = createArray(Float32Array, width * height * channels.length);
  for (const [channel, [plane, gain, shift]] of channels.entries())
    for (let at = 0; at < plane.length; at++)
      data[at * channels.length + channel] = gain * (plane[at] as number) + shift;
  return { width, height, channels: channels.length, data };
}
