// A filter in which each pixel depends on the last runs on several lines at once, one in each lane of a vector.
// This moves groups of rows or columns between a plane and bundles, in which sixteen lines lie pixel by pixel.

/** A step along a bundle fills a cache line. */
const BUNDLED = 16;
export const STEP_BYTES = 4 * BUNDLED;
/** Each piece of a row is a call and a wait for memory, so columns come in wide groups. */
const COLUMNS_AT_ONCE = 256;
const ROWS_FETCHED = 32;

export type Axis = "x" | "y";

/** A plane, and the axis that its lines run along. */
export interface LineShape {
  readonly axis: Axis;
  readonly width: number;
  readonly height: number;
}

/** A module that exports lanes.as.ts. */
export interface LaneModule {
  interleave(rows: number, lanes: number, count: number): void;
  separate(lanes: number, rows: number, count: number): void;
  copySteps(
    from: number,
    fromRow: number,
    fromBundle: number,
    to: number,
    toRow: number,
    toBundle: number,
    rows: number,
    bundles: number,
  ): void;
}

/** How one axis is laid out. Addresses are in bytes; `spare` is a buffer that may be overwritten. */
interface Lanes {
  /** The pixels of a line. */
  readonly count: number;
  /** The size of a group's buffer, and of a spare one, which has room for a bundle. */
  readonly bytes: number;
  readonly spareBytes: number;
  /** Where each bundle of a group starts in its buffer. */
  bundles(group: number): number[];
  read(wasm: LaneModule, memory: Float32Array, plane: Float32Array, group: number, to: number, spare: number): void;
  write(wasm: LaneModule, memory: Float32Array, plane: Float32Array, group: number, from: number, spare: number): void;
}

/** A filter may use one step more. That also keeps bundles from meeting in the cache. */
const bundleBytes = (count: number) => STEP_BYTES * (count + 1);

function rowLanes({ width, height }: LineShape): Lanes {
  const rowsOf = (plane: Float32Array, group: number) =>
    plane.subarray(group * BUNDLED * width, Math.min(height, (group + 1) * BUNDLED) * width);
  return {
    count: width,
    bytes: bundleBytes(width),
    spareBytes: bundleBytes(width),
    bundles: () => [0],
    read(wasm, memory, plane, group, to, spare) {
      memory.set(rowsOf(plane, group), spare / 4);
      wasm.interleave(spare, to, width);
    },
    write(wasm, memory, plane, group, from, spare) {
      const rows = rowsOf(plane, group);
      wasm.separate(from, spare, width);
      rows.set(memory.subarray(spare / 4, spare / 4 + rows.length));
    },
  };
}

/**
 * Reads one float of each cache line in some rows. The processor waits for these side by side, where it would wait for
 * each row's copy in turn. The sum is stored, or V8 would drop the reads.
 */
function fetchAhead(plane: Float32Array, start: number, width: number, columns: number): number {
  const end = Math.min(plane.length, start + ROWS_FETCHED * width);
  let sum = 0;
  for (let row = start; row < end; row += width) for (let x = 0; x < columns; x += 16) sum += plane[row + x] as number;
  return sum;
}

function columnLanes({ width, height }: LineShape): Lanes {
  const columnsIn = (group: number) => Math.min(COLUMNS_AT_ONCE, width - group * COLUMNS_AT_ONCE);
  const countIn = (group: number) => Math.ceil(columnsIn(group) / BUNDLED);
  const [apart, rowBytes] = [bundleBytes(height), 4 * COLUMNS_AT_ONCE];
  return {
    count: height,
    bytes: countIn(0) * apart,
    spareBytes: Math.max(apart, ROWS_FETCHED * rowBytes),
    bundles: (group) => Array.from({ length: countIn(group) }, (_, bundle) => bundle * apart),
    read(wasm, memory, plane, group, to, spare) {
      const columns = columnsIn(group);
      for (let top = 0, start = group * COLUMNS_AT_ONCE; top < height; top += ROWS_FETCHED) {
        const rows = Math.min(ROWS_FETCHED, height - top);
        memory[spare / 4] = fetchAhead(plane, start, width, columns);
        for (let row = 0; row < rows; row++, start += width)
          memory.set(plane.subarray(start, start + columns), (spare + row * rowBytes) / 4);
        wasm.copySteps(spare, rowBytes, STEP_BYTES, to + top * STEP_BYTES, STEP_BYTES, apart, rows, countIn(group));
      }
    },
    write(wasm, memory, plane, group, from, spare) {
      const columns = columnsIn(group);
      const views = Array.from(
        { length: ROWS_FETCHED },
        (_, row) => new Float32Array(memory.buffer, spare + row * rowBytes, columns),
      );
      for (let top = 0, start = group * COLUMNS_AT_ONCE; top < height; top += ROWS_FETCHED) {
        const rows = Math.min(ROWS_FETCHED, height - top);
        memory[spare / 4] = fetchAhead(plane, start, width, columns);
        wasm.copySteps(from + top * STEP_BYTES, STEP_BYTES, apart, spare, rowBytes, STEP_BYTES, rows, countIn(group));
        for (let row = 0; row < rows; row++, start += width) plane.set(views[row] as Float32Array, start);
      }
    },
  };
}

export const lanesOf = (shape: LineShape): Lanes => (shape.axis === "x" ? rowLanes(shape) : columnLanes(shape));

export const groupsOf = ({ axis, width, height }: LineShape): number =>
  Math.ceil(axis === "x" ? height / BUNDLED : width / COLUMNS_AT_ONCE);
