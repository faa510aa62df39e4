import { type Size, type Task, wasmModule } from "texmill/sdk";
import { type Lamps, lightsAt, placeOf } from "./lamps.js";
import { clipLevel, type Photo, readRow } from "./photo.js";
import code from "./solve.wasm";

export interface Slab extends Size {
  /** The rows of each photo from `top` on. */
  readonly photos: readonly Photo[];
  readonly top: number;
  readonly lamps: Lamps;
  /** The whole planes of the normal and then the colour, where they are wanted. */
  readonly planes: readonly (Float32Array | undefined)[];
}

interface Solver {
  solveSpan(
    count: number,
    pixels: number,
    stride: number,
    rows: number,
    ends: number,
    clips: number,
    results: number,
  ): void;
}

const load = wasmModule<Solver>(code);

/** The floats that the solver keeps at the start of its memory, for 64 photos. */
const SCRATCH = 2048;
/** Light changes so slowly that it is interpolated along this many spans of a row. */
const SPANS = 32;

export const solveRows: Task<Slab> = (slab, from, to) => {
  const { width, photos, top, lamps, planes } = slab;
  const count = photos.length;
  const span = 4 * Math.ceil(width / (4 * SPANS));
  const spans = Math.ceil(width / span);
  // The padding keeps rows whose length is a power of two from sharing lines of the cache.
  const stride = span * spans + 16;
  const [rows, results] = [SCRATCH, SCRATCH + 3 * count * stride];
  const ends = results + 6 * stride;
  const clips = ends + 3 * count * (spans + 1);
  const wasm = load(4 * (clips + count));
  const memory = new Float32Array(wasm.buffer).fill(0, 0, clips);
  memory.set(photos.map(clipLevel), clips);
  for (let row = from; row < to; row++) {
    for (const [index, photo] of photos.entries()) readRow(photo, row, memory, rows + 3 * index * stride, stride);
    for (let end = 0; end <= spans; end++)
      lightsAt(lamps, ...placeOf(slab, end * span + 0.5, top + row + 0.5), memory, ends + 3 * count * end);
    for (let part = 0; part < spans; part++) {
      const [x, lights] = [part * span, ends + 3 * count * part];
      wasm.solveSpan(count, span, 4 * stride, 4 * (rows + x), 4 * lights, 4 * clips, 4 * (results + x));
    }
    for (const [index, plane] of planes.entries())
      plane?.set(memory.subarray(results + index * stride, results + index * stride + width), (top + row) * width);
  }
};
