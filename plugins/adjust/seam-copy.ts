// The steps of a join that touch the whole map. As kernels they would read at computed positions, and so copy all of it first.
import type { Size, Task } from "texmill/sdk";

/** One channel of a map of this size, and how its ends overlap. */
interface Ends extends Size {
  readonly values: Float32Array;
  readonly axis: "x" | "y";
  readonly overlap: number;
}

/** Lines that fill a cache line, when they run down the map. */
export const LINES_AT_ONCE = 16;

/** Copies both ends into strips, whose rows are the lines that cross the seam. Each item is {@link LINES_AT_ONCE} lines. */
export const copyEnds: Task<Ends & { readonly start: Float32Array; readonly end: Float32Array }> = (job, from, to) => {
  const { values, width, height, axis, overlap, start, end } = job;
  const [along, across, count, lines] = axis === "x" ? [1, width, width, height] : [width, 1, height, width];
  const period = (count - overlap) * along;
  for (let first = from * LINES_AT_ONCE; first < to * LINES_AT_ONCE; first += LINES_AT_ONCE)
    for (let at = 0, last = Math.min(lines, first + LINES_AT_ONCE); at < overlap; at++)
      for (let line = first; line < last; line++) {
        start[line * overlap + at] = values[line * across + at * along] as number;
        end[line * overlap + at] = values[line * across + at * along + period] as number;
      }
};

interface Joining extends Ends {
  /** For each line, where the far end gives way to the start. */
  readonly path: Float32Array;
  /** A strip to add, and for each line, the difference in lighting between its ends. Alpha has none, and is only cut. */
  readonly change: { readonly fade: Float32Array; readonly lighting: Float32Array } | undefined;
  /** Where it is 0, nothing changes. */
  readonly coverage: Float32Array | undefined;
  readonly joined: Float32Array;
}

function subtract(row: Float32Array, factors: Float32Array, gain: number, target: Float32Array): void {
  for (let x = 0; x < target.length; x++) target[x] = (row[x] as number) - Math.fround(gain * (factors[x] as number));
}

/** Makes the first `count` pixels of a row. `shares` is each place's share of the lighting. */
function joinRow(job: Joining, shares: Float32Array, y: number, count: number, target: Float32Array): void {
  const { values, width, axis, overlap, path, change, coverage } = job;
  const isAcross = axis === "x";
  for (let x = 0; x < count; x++) {
    const along = isAcross ? x : y;
    const line = isAcross ? y : x;
    const shift = along < (path[line] as number) ? shares.length - overlap : 0;
    const at = y * width + x + (isAcross ? shift : shift * width);
    let added = 0;
    if (change && (!coverage || (coverage[at] as number) > 0)) {
      const tilt = Math.fround((change.lighting[line] as number) * (shares[along + shift] as number));
      added = Math.fround((along < overlap ? (change.fade[line * overlap + along] as number) : 0) - tilt);
    }
    target[x] = (values[at] as number) + added;
  }
}

/** Writes rows of the map less its overlap. It rounds as a kernel does, since the next cut can turn on the last bit. */
export const joinRows: Task<Joining> = (job, from, to) => {
  const { values, width, height, axis, overlap, change, coverage, joined } = job;
  const [count, columns] = axis === "x" ? [width, width - overlap] : [height, width];
  // Lighting is taken out as a slope across the whole map, where a fade would leave a band.
  const shares = new Float32Array(count);
  for (let at = 0; at < count; at++) shares[at] = (at - (count - 1) / 2) / (count - overlap);
  for (let y = from; y < to; y++) {
    const [row, target] = [values.subarray(y * width), joined.subarray(y * columns, (y + 1) * columns)];
    if (!change || coverage || (axis === "y" && y < overlap)) joinRow(job, shares, y, columns, target);
    else if (axis === "y") subtract(row, change.lighting, shares[y] as number, target);
    else {
      subtract(row, shares, change.lighting[y] as number, target);
      joinRow(job, shares, y, overlap, target);
    }
  }
};
