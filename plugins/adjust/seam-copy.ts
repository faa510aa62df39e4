// The steps of a join that touch the whole map. As kernels they would read at computed positions, and so copy all of it first.
import type { Size, Task } from "texmill/sdk";
import { loadLoops, roomFor } from "./seam-loops.js";

/** One channel of a map of this size, and how its ends overlap. */
interface Ends extends Size {
  readonly values: Float32Array;
  readonly axis: "x" | "y";
  readonly overlap: number;
}

/** A strip, whose rows are the lines that cross the seam, and how far along them it starts. */
interface Strip extends Ends {
  readonly strip: Float32Array;
  readonly start: number;
  readonly isWritten: boolean;
}

/** Lines that fill a cache line, when they run down the map. */
export const LINES_AT_ONCE = 16;

/** Copies a block whose rows and columns each lie a fixed number of floats apart. */
export function copyBlock(
  from: Float32Array,
  fromRow: number,
  fromColumn: number,
  to: Float32Array,
  toRow: number,
  toColumn: number,
  rows: number,
  columns: number,
): void {
  for (let row = 0; row < rows; row++)
    for (
      let column = 0, source = row * fromRow, target = row * toRow;
      column < columns;
      column++, source += fromColumn, target += toColumn
    )
      to[target] = from[source] as number;
}

/** Copies a strip out of a map, or with `isWritten` into it. Each item is {@link LINES_AT_ONCE} lines. */
export const copyStrip: Task<Strip> = ({ values, width, axis, overlap, strip, start, isWritten }, from, to) => {
  const end = Math.min(to * LINES_AT_ONCE, strip.length / overlap);
  for (let line = from * LINES_AT_ONCE; line < end; line += axis === "x" ? 1 : LINES_AT_ONCE) {
    const [inMap, inStrip] = [
      values.subarray(axis === "x" ? line * width + start : start * width + line),
      strip.subarray(line * overlap),
    ];
    const lines = Math.min(LINES_AT_ONCE, end - line);
    if (axis === "x") (isWritten ? inMap : inStrip).set((isWritten ? inStrip : inMap).subarray(0, overlap));
    else if (isWritten) copyBlock(inStrip, 1, overlap, inMap, width, 1, overlap, lines);
    else copyBlock(inMap, width, 1, inStrip, 1, overlap, overlap, lines);
  }
};

/** Lighting is taken out as a slope across the whole map, where a fade would leave a band. It is 0 at the middle, and all of it over a period. */
export const tiltOf = (count: number, overlap: number) => ({ middle: (count - 1) / 2, period: count - overlap });

interface Levelling extends Ends {
  /** For each line, the difference in lighting between its ends. Alpha has none. */
  readonly lighting: Float32Array | undefined;
  /** Where it is 0, nothing changes. */
  readonly coverage: Float32Array | undefined;
  readonly joined: Float32Array;
}

/** Writes rows of what lies between the ends of a map, with the lighting evened out. */
export const copyMiddle: Task<Levelling> = (
  { values, width, height, axis, overlap, lighting, coverage, joined },
  from,
  to,
) => {
  const { middle, period } = tiltOf(axis === "x" ? width : height, overlap);
  const [left, right] = axis === "x" ? [overlap, period] : [0, width];
  const [count, room] = [right - left, roomFor(4 * (right - left))];
  const wasm = loadLoops(3 * room);
  const [row, factors, seen] = [0, 1, 2].map((at) => new Float32Array(wasm.buffer, at * room, count)) as [
    Float32Array,
    Float32Array,
    Float32Array,
  ];
  if (axis === "x") for (let x = left; x < right; x++) factors[x - left] = (x - middle) / period;
  else if (lighting) factors.set(lighting);
  seen.fill(1);
  for (let y = axis === "x" ? from : Math.max(from, overlap); y < to; y++) {
    row.set(values.subarray(y * width + left, y * width + right));
    if (coverage) seen.set(coverage.subarray(y * width + left, y * width + right));
    if (lighting)
      wasm.subtract(0, room, 2 * room, count, axis === "x" ? (lighting[y] as number) : (y - middle) / period);
    joined.set(row, y * right + left);
  }
};
