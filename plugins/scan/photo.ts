import type { Raster, Space } from "texmill/sdk";
import { srgbToLinear } from "texmill/sdk";

/** A photo, or some of its rows, in its file's sample type. */
export interface Photo extends Raster {
  readonly space: Space;
}

const tables = new Map<string, Float32Array>();

function tableFor({ data, space }: Photo): Float32Array {
  const [top, key] = [256 ** data.BYTES_PER_ELEMENT - 1, space + data.BYTES_PER_ELEMENT];
  const table =
    tables.get(key) ?? new Float32Array(top + 1).map((_, at) => (space === "srgb" ? srgbToLinear(at / top) : at / top));
  tables.set(key, table);
  return table;
}

/** The light from which a sample may have been cut off. JPEG leaves a clipped area a little short of white. */
export const clipLevel = ({ data }: Photo): number => (data instanceof Float32Array ? Infinity : 0.97);

/** Writes the linear light of one row: red at `at`, then green and blue, each `stride` further on. */
export function readRow(photo: Photo, row: number, into: Float32Array, at: number, stride: number): void {
  const { width, channels, data, space } = photo;
  const next = channels > 2 ? 1 : 0;
  let from = row * width * channels;
  if (data instanceof Float32Array) {
    for (let x = 0; x < width; x++, from += channels) {
      for (let color = 0; color < 3; color++) {
        const stored = data[from + color * next] as number;
        const value = stored > 0 && stored < Infinity ? stored : 0;
        into[at + color * stride + x] = space === "srgb" ? srgbToLinear(value) : value;
      }
    }
    return;
  }
  const table = tableFor(photo);
  for (let to = at; to < at + width; to++, from += channels) {
    into[to] = table[data[from] as number] as number;
    into[to + stride] = table[data[from + next] as number] as number;
    into[to + 2 * stride] = table[data[from + 2 * next] as number] as number;
  }
}
