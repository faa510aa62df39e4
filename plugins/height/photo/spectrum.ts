// The spectra of a photo's sources. training/spectrum.py does the same.
import { type Size, wraps } from "texmill/sdk";
import type { Cues } from "./cues.js";
import { type PhotoContext, sharing } from "./declaration.js";
import { type Planes, transformPlanes } from "./hartley.js";
import { findSources } from "./sources.js";

/** An edge that does not tile fades into the opposite one, over one to two times so many added pixels. */
const MARGIN = 32;

/** For each wave: its frequency in radians for each pixel; its direction; and where the opposite wave is. */
export interface Waves {
  /** 0 for the mean, and for waves of two pixels, which have no direction. Those are left out. */
  readonly sizes: Float32Array;
  readonly rights: Float32Array;
  readonly ups: Float32Array;
  readonly opposites: Int32Array;
}

export interface Spectra extends Size, Waves {
  readonly sources: readonly Float32Array[];
  /** The photo's mean colour and contrast. */
  readonly usual: readonly number[];
}

function wavesOf({ createArray }: PhotoContext, { width, height }: Size): Waves {
  const [sizes, rights, ups] = [0, 1, 2].map(() => createArray(Float32Array, width * height)) as Three<Float32Array>;
  const opposites = createArray(Int32Array, width * height);
  const frequency = (at: number, count: number) => (2 * Math.PI * (2 * at < count ? at : at - count)) / count;
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0, up = -frequency(y, height); x < width; x++, at++) {
      opposites[at] = (y && height - y) * width + (x && width - x);
      if (at === 0 || 2 * x === width || 2 * y === height) continue;
      const right = frequency(x, width);
      const size = Math.sqrt(right * right + up * up);
      sizes[at] = size;
      rights[at] = right / size;
      ups[at] = up / size;
    }
  return { sizes, rights, ups, opposites };
}

type Three<T> = [T, T, T];

/** Copies a plane to the top left of a larger one, and fills the rest with a fade from each edge to the opposite one. */
function extend(plane: Float32Array, inner: Size, { data, width, height }: Planes): void {
  const fade = (at: number, step: number, from: number, to: number) => {
    const last = data[at + (from - 1) * step] as number;
    const rise = ((data[at] as number) - last) / (to - from + 1);
    for (let index = from; index < to; index++) data[at + index * step] = last + rise * (index - from + 1);
  };
  for (let y = 0; y < inner.height; y++) {
    data.set(plane.subarray(y * inner.width, (y + 1) * inner.width), y * width);
    fade(y * width, 1, inner.width, width);
  }
  for (let x = 0; x < width; x++) fade(x, width, inner.height, height);
}

/** Weakens the waves that stand out from others of their length. Those are mostly pattern. */
function whiten({ data, width, height }: Planes, { sizes, opposites }: Waves, target: Float32Array): void {
  const [power, sums, counts] = [new Float32Array(sizes.length), new Float64Array(72), new Float64Array(72)];
  for (let at = 0; at < sizes.length; at++) {
    const size = sizes[at] as number;
    if (size === 0) continue;
    power[at] = ((data[at] as number) ** 2 + (data[opposites[at] as number] as number) ** 2) * (size + 0.06) ** 2;
    (sums[Math.floor(16 * size)] as number) += power[at] as number;
    (counts[Math.floor(16 * size)] as number)++;
  }
  const gains = counts.map((count, ring) => count / ((sums[ring] as number) + 1e-20));
  for (let at = 0; at < sizes.length; at++)
    (power[at] as number) *= gains[Math.floor(16 * (sizes[at] as number))] as number;
  for (let y = 0; y < height; y++) {
    const [above, own, below] = [y + height - 1, y, y + 1].map((row) => (row % height) * width) as Three<number>;
    const column = (x: number) =>
      (power[above + x] as number) + (power[own + x] as number) + (power[below + x] as number);
    for (let x = 0; x < width; x++) {
      const near = column((x || width) - 1) + column(x) + column(x + 1 < width ? x + 1 : 0);
      target[own + x] = (data[own + x] as number) * Math.sqrt(2 / (1 + near / 9));
    }
  }
}

export async function findSpectra(context: PhotoContext, cues: Cues): Promise<Spectra> {
  const { planes, maps, usual } = await findSources(context, cues);
  const { plain } = cues;
  const side = (count: number, axis: "x" | "y") =>
    wraps(plain.tile, axis) ? count : MARGIN * Math.ceil(count / MARGIN + 1);
  const size = { width: side(plain.width, "x"), height: side(plain.height, "y") };
  const area = size.width * size.height;
  const data = context.createArray(Float32Array, (planes.length + 1) * area);
  const source = (index: number) => data.subarray(index * area, (index + 1) * area);
  for (const [index, plane] of planes.entries()) extend(plane, plain, { ...size, data: source(index) });
  context.discard(...maps);
  await context.parallel(transformPlanes, planes.length, { ...size, data, forward: true }, sharing(area));
  const waves = wavesOf(context, size);
  whiten({ ...size, data }, waves, source(planes.length));
  return { ...size, ...waves, usual, sources: Array.from({ length: planes.length + 1 }, (_, index) => source(index)) };
}
