// A filter in which each pixel depends on the last runs on several lines at once, one in each lane of a vector.
// This moves groups of rows or columns between a plane and that layout.

/** A step along sixteen rows fills a cache line. */
const ROWS_AT_ONCE = 16;
const COLUMNS_AT_ONCE = 64;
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
}

/** How one axis is laid out. Addresses are in bytes; `spare` is a buffer that may be overwritten. */
interface Lanes {
  /** The pixels of a line, the bytes from one to the next, and the bytes of a buffer. */
  readonly count: number;
  readonly stride: number;
  readonly bytes: number;
  read(wasm: LaneModule, memory: Float32Array, plane: Float32Array, group: number, to: number, spare: number): void;
  write(wasm: LaneModule, memory: Float32Array, plane: Float32Array, group: number, from: number, spare: number): void;
}

function rowLanes({ width, height }: LineShape): Lanes {
  const rowsOf = (plane: Float32Array, group: number) =>
    plane.subarray(group * ROWS_AT_ONCE * width, Math.min(height, (group + 1) * ROWS_AT_ONCE) * width);
  return {
    count: width,
    stride: 4 * ROWS_AT_ONCE,
    bytes: 4 * ROWS_AT_ONCE * width,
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

/** For so few floats, this is quicker than making a subarray to `set`. */
function copy(source: Float32Array, from: number, target: Float32Array, to: number, count: number): void {
  for (let at = 0; at < count; at++) target[to + at] = source[from + at] as number;
}

function columnLanes({ width, height }: LineShape): Lanes {
  const columnsIn = (group: number) => Math.min(COLUMNS_AT_ONCE, width - group * COLUMNS_AT_ONCE);
  return {
    count: height,
    stride: 4 * COLUMNS_AT_ONCE,
    bytes: 4 * COLUMNS_AT_ONCE * height,
    read(_, memory, plane, group, to) {
      const columns = columnsIn(group);
      for (let y = 0, start = group * COLUMNS_AT_ONCE; y < height; y++, start += width) {
        const at = to / 4 + y * COLUMNS_AT_ONCE;
        if (y % ROWS_FETCHED === 0) memory[at] = fetchAhead(plane, start, width, columns);
        copy(plane, start, memory, at, columns);
      }
    },
    write(_, memory, plane, group, from) {
      const columns = columnsIn(group);
      for (let y = 0, start = from / 4; y < height; y++, start += COLUMNS_AT_ONCE) {
        copy(memory, start, plane, y * width + group * COLUMNS_AT_ONCE, columns);
      }
    },
  };
}

export const lanesOf = (shape: LineShape): Lanes => (shape.axis === "x" ? rowLanes(shape) : columnLanes(shape));

export const groupsOf = ({ axis, width, height }: LineShape): number =>
  Math.ceil(axis === "x" ? height / ROWS_AT_ONCE : width / COLUMNS_AT_ONCE);
