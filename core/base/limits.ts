import type { Size } from "../../sdk/description.js";
import { sizeText } from "./wording.js";

export const DEFAULT_MAX_PIXELS = 2 ** 29;
const DEFAULT_MAX_SIDE = 65536;
/** Kernels hold positions in float32 and pixel indices in int32. */
const HARD_MAX_SIDE = 2 ** 22;
export const HARD_MAX_PIXELS = 2 ** 31 - 1;

export const MAX_PROJECT_BYTES = 4 << 20;
export const MAX_PROJECT_NESTING = 32;
/** Maps, counting each filter as one. */
export const MAX_MAPS = 2000;
/** The same, with those of the projects that are used as plugins. */
export const MAX_STEPS = 4000;

/** Throws unless a size is whole, positive and within the limit. Raising the pixel limit raises the side's in step. */
export function checkSize(size: Size, maxPixels: number): void {
  const { width, height } = size;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new RangeError(`Its size is ${sizeText(size)}, but both sides must be whole numbers above 0.`);
  }
  const maxSide = Math.min(HARD_MAX_SIDE, Math.floor(DEFAULT_MAX_SIDE * Math.max(1, maxPixels / DEFAULT_MAX_PIXELS)));
  if (Math.max(width, height) <= maxSide && width * height <= maxPixels) return;
  throw new RangeError(
    `Its size is ${sizeText(size)}, above the limit of ${maxSide} pixels a side and ${maxPixels} in all. ` +
      "If that size is right, raise the limit with --max-pixels.",
  );
}

/** A triangle takes about the memory of this many pixels. */
const PIXELS_PER_TRIANGLE = 16;
/** The tree that rays are traced through must fit in WebAssembly's memory. */
const MAX_TRIANGLES = 25_000_000;

/** Throws if a mesh has more triangles than the limit, or more vertices than so many triangles have. */
export function checkMeshCount(count: number, what: "triangles" | "vertices", maxPixels: number): void {
  const triangles = Math.min(MAX_TRIANGLES, Math.floor(maxPixels / PIXELS_PER_TRIANGLE));
  const limit = what === "triangles" ? triangles : 3 * triangles;
  if (count <= limit) return;
  const remedy = triangles < MAX_TRIANGLES ? "raise the limit with --max-pixels" : "bake it in parts";
  throw new RangeError(
    `It has at least ${Math.ceil(count)} ${what}, above the limit of ${limit}. Decimate it, or ${remedy}.`,
  );
}
