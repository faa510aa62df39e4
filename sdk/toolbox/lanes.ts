// A filter in which each pixel depends on the last runs on several lines at once, one in each lane of a vector.
// This moves groups of rows or columns between a plane and that layout.

const ROWS_AT_ONCE = 4;
const COLUMNS_AT_ONCE = 64;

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

function columnLanes({ width, height }: LineShape): Lanes {
  const columnsIn = (group: number) => Math.min(COLUMNS_AT_ONCE, width - group * COLUMNS_AT_ONCE);
  return {
    count: height,
    stride: 4 * COLUMNS_AT_ONCE,
    bytes: 4 * COLUMNS_AT_ONCE * height,
    read(_, memory, plane, group, to) {
      const columns = columnsIn(group);
      for (let y = 0, start = group * COLUMNS_AT_ONCE; y < height; y++, start += width) {
        memory.set(plane.subarray(start, start + columns), to / 4 + y * COLUMNS_AT_ONCE);
      }
    },
    write(_, memory, plane, group, from) {
      const columns = columnsIn(group);
      for (let y = 0, start = from / 4; y < height; y++, start += COLUMNS_AT_ONCE) {
        plane.set(memory.subarray(start, start + columns), y * width + group * COLUMNS_AT_ONCE);
      }
    },
  };
}

export const lanesOf = (shape: LineShape): Lanes => (shape.axis === "x" ? rowLanes(shape) : columnLanes(shape));

export const groupsOf = ({ axis, width, height }: LineShape): number =>
  Math.ceil(axis === "x" ? height / ROWS_AT_ONCE : width / COLUMNS_AT_ONCE);
