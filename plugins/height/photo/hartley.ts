// A Hartley spectrum is real, and as large as its map. At each wave it holds the real part of the Fourier spectrum less
// the imaginary part, so at the opposite wave it holds their sum.
import type { Size, Task } from "texmill/sdk";
import { hartleySteps, runSteps } from "../fourier.js";

export interface Planes extends Size {
  /** One plane after another. */
  readonly data: Float32Array;
}

/** Transforms each plane in place. The way `forward` divides by the area. */
export const transformPlanes: Task<Planes & { readonly forward: boolean }> = (job, from, to) => {
  const { width, height, data, forward } = job;
  const [across, down] = [hartleySteps(width, forward), hartleySteps(height, forward)];
  const turned = new Float32Array(width * height);
  for (let index = from; index < to; index++) {
    const plane = data.subarray(index * turned.length, (index + 1) * turned.length);
    runSteps(across, plane, width);
    // A few rows at a time, so that they stay in the cache.
    for (let top = 0; top < height; top += 8)
      for (let x = 0, end = Math.min(height, top + 8); x < width; x++)
        for (let y = top; y < end; y++) turned[x * height + y] = plane[y * width + x] as number;
    runSteps(down, turned, height);
    // Rows and then columns give products of waves. Four of those make one that runs aslant.
    for (let left = 0; left < width; left += 4)
      for (let y = 0, end = Math.min(width, left + 4); y < height; y++)
        for (let x = left, otherY = y && height - y; x < end; x++) {
          const own = x * height;
          const other = (x && width - x) * height;
          const sum = (turned[own + y] as number) + (turned[other + y] as number) + (turned[own + otherY] as number);
          plane[y * width + x] = (sum - (turned[other + otherY] as number)) / 2;
        }
  }
};
