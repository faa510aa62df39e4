import type { Size, Tile } from "../../sdk/description.js";
import type { Edge } from "../../sdk/inputs.js";
import type { Raster } from "../../sdk/maps.js";
import type { Problem } from "../base/errors.js";
import { Memos } from "../base/memo.js";
import type { Graph } from "../kernel/graph.js";

/** Pixels, stored or still a formula. Fields are plain data that never changes, and know nothing of what it means. */
export type Field = StoredField | FormulaField;

interface Shape extends Size {
  readonly channels: number;
  /** A sprite sheet is computed as this many images of `width` by `height`, one below the other. */
  readonly cells: number;
}

export interface StoredField extends Shape {
  /** One interleaved raster, or one for each channel. Their buffers are shared between threads. */
  readonly rasters: readonly Raster[];
}

export interface FormulaField extends Shape {
  readonly graph: Graph;
  readonly inputs: Readonly<Record<string, FieldInput>>;
  /** The failure to report, should a computed pixel turn out to be NaN. */
  readonly ifNaN?: Problem | undefined;
  /** The operations and the nesting of all that is not stored yet. They bound how much is fused. */
  readonly cost: number;
  readonly depth: number;
}

export interface FieldInput {
  readonly field: Field;
  readonly tile: Tile;
  readonly edge: Edge;
}

export const isStored = (field: Field): field is StoredField => "rasters" in field;

export const pixelsOf = ({ width, height, cells }: Omit<Shape, "channels">): number => width * height * cells;

/** Below about this many pixels, a job is done before a thread has started. */
export const HEAVY_PIXELS = 1 << 19;

/** Whether making its formulas costs about as much as computing them, so that they are worth knowing again. */
export const isLight = (shape: Omit<Shape, "channels">): boolean => pixelsOf(shape) < HEAVY_PIXELS;

const storedFields = new Memos<string, StoredField>(2);

/** A small raster in a buffer that is being reused gives the same field again. */
export function storedField(raster: Raster): StoredField {
  const { width, height, channels, data } = raster;
  const field = { width, height, channels, cells: 1, rasters: [raster] };
  const key = `${width} ${height} ${channels} ${data.BYTES_PER_ELEMENT} ${data.byteOffset}`;
  return isLight(field) ? storedFields.get(data.buffer, key, () => field) : field;
}

export function planarField({ width, height, cells }: Omit<Shape, "channels">, planes: Float32Array[]): StoredField {
  const rasters = planes.map((data) => ({ width, height: height * cells, channels: 1, data }));
  return { width, height, cells, channels: planes.length, rasters };
}

export function formulaField(
  { width, height, cells }: Omit<Shape, "channels">,
  graph: Graph,
  inputs: FormulaField["inputs"],
  ifNaN?: Problem,
): FormulaField {
  const formulas = Object.values(inputs).flatMap(({ field }) => (isStored(field) ? [] : [field]));
  const cost = formulas.reduce((sum, field) => sum + field.cost, graph.instructions.length);
  const depth = 1 + Math.max(0, ...formulas.map((field) => field.depth));
  return { width, height, cells, channels: graph.outputs.length, graph, inputs, ifNaN, cost, depth };
}

/** How a graph reads one input with `load`. */
export interface Reach {
  /** The most columns and rows away from a pixel. */
  readonly x: number;
  readonly y: number;
  /** The channels and the values of `dy`, rising. */
  readonly channels: readonly number[];
  readonly rows: readonly number[];
}

const reaches = new Memos<string, Reach>(64);

export const reachOf = (graph: Graph, input: string): Reach =>
  reaches.get(graph, input, () => {
    const loads = graph.instructions.flatMap((load) => (load.op === "load" && load.input === input ? [load] : []));
    const distinct = (key: "channel" | "dx" | "dy") =>
      [...new Set(loads.map((load) => load[key]))].sort((a, b) => a - b);
    const farthest = (steps: number[]) => Math.max(0, -(steps[0] ?? 0), steps.at(-1) ?? 0);
    const rows = distinct("dy");
    return { x: farthest(distinct("dx")), y: farthest(rows), channels: distinct("channel"), rows };
  });

/** The buffers that these fields keep alive. */
export function buffersOf(fields: Iterable<Field>): Set<ArrayBufferLike> {
  const buffers = new Set<ArrayBufferLike>();
  const reached = new Set(fields);
  for (const field of reached) {
    if (isStored(field)) for (const raster of field.rasters) buffers.add(raster.data.buffer);
    else for (const input of Object.values(field.inputs)) reached.add(input.field);
  }
  return buffers;
}
