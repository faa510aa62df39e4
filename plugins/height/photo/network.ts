// A U-Net of four levels. A summary of the whole photo guesses its sign and strength, and steers the way back up.
import type { ProcessContext } from "texmill/sdk";
import { type Convolution, convolveRows, type Features } from "./convolve.js";
import { sharing } from "./declaration.js";
import { dense, type Layer, type Network, rectified, WIDTHS } from "./weights.js";

type Context = Pick<ProcessContext, "createArray" | "discard" | "parallel" | "output">;

/** How a photo is read. A guess is shorter than 1 as far as it is unsure. */
export interface Reading {
  /** Toward the light: to the right, and upward. It is 0 for even light. */
  readonly light: readonly [number, number];
  /** 1 where bright is high, and -1 where dark is. */
  readonly sign: number;
}

export interface Encoded {
  readonly layers: Network;
  readonly levels: readonly Features[];
  readonly summary: readonly number[];
  /** Its guesses: the sign of a reading, and the logarithm of the root mean square of the normal's x and y. */
  readonly sign: number;
  readonly strength: number;
}

/** A task takes this many rows, since it copies two more. */
const ROWS = 8;

interface Options extends Partial<Pick<Convolution, "stride" | "coarse" | "rectify">> {
  /** A change of gain for each output, and then a shift for each. */
  readonly steering?: readonly number[];
}

async function convolve(context: Context, source: Features, layer: Layer, options: Options = {}): Promise<Features> {
  const { stride = 1, rectify = true, coarse, steering = [] } = options;
  const [width, height, channels] = [
    Math.ceil(source.width / stride),
    Math.ceil(source.height / stride),
    layer.biases.length,
  ];
  const target = { width, height, channels, data: context.createArray(Float32Array, width * height * channels) };
  const affine = new Float32Array(2 * channels);
  for (const [output, bias] of layer.biases.entries()) {
    const [at, gain] = [2 * output - (output % 8), 1 + (steering[output] ?? 0)];
    affine[at] = gain;
    affine[at + 8] = gain * bias + (steering[channels + output] ?? 0);
  }
  const job = {
    source,
    coarse,
    target,
    tile: context.output.tile,
    size: layer.size,
    stride,
    weights: layer.weights,
    affine,
    rectify,
  };
  await context.parallel(convolveRows, Math.ceil(height / ROWS), { ...job, rows: ROWS }, sharing(width * height));
  return target;
}

function meansOf({ channels, data }: Features): number[] {
  const sums = new Float64Array(channels);
  for (let at = 0; at < data.length; at += channels)
    for (let channel = 0; channel < channels; channel++)
      sums[channel] = (sums[channel] as number) + (data[at + channel] as number);
  return Array.from(sums, (sum) => (sum * channels) / data.length);
}

export async function encode(context: Context, layers: Network, inputs: Features): Promise<Encoded> {
  const levels: Features[] = [];
  for (const { down, across } of layers.encoder) {
    const halved = await convolve(context, levels.at(-1) ?? inputs, down, { stride: 2 });
    levels.push(await convolve(context, halved, across));
    context.discard(halved);
  }
  const summary = rectified(dense(layers.summary, levels.flatMap(meansOf)));
  const [sign = 0, strength = 0] = dense(layers.guess, summary);
  return { layers, levels, summary, sign: Math.tanh(sign), strength };
}

/** The network's outputs, at half size. It trusts what the user has `told` it more than a guess. */
export async function decode(
  context: Context,
  { layers, levels, summary }: Encoded,
  { light, sign }: Reading,
  told: Partial<Reading>,
): Promise<Features> {
  const reading = [...light, sign, Math.hypot(...light)].map((value) => 2 * value);
  const steering = dense(layers.steer, [...summary, ...reading, Number("light" in told), Number("sign" in told)]);
  const spent = [...levels];
  let coarse: Features | undefined;
  for (const [level, width] of [...WIDTHS.entries()].reverse()) {
    const maps = await convolve(context, levels[level] as Features, layers.up[level] as Layer, {
      coarse,
      steering: steering.splice(-2 * width),
    });
    spent.push(maps, ...(coarse ? [coarse] : []));
    coarse = await convolve(context, maps, layers.narrow[level - 1] ?? layers.head, { rectify: false });
  }
  context.discard(...spent);
  return coarse as Features;
}
