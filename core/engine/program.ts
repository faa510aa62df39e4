import { wraps } from "../../sdk/description.js";
import type { Edge } from "../../sdk/inputs.js";
import type { Raster } from "../../sdk/maps.js";
import { Memos } from "../base/memo.js";
import { COLUMNS, splitColumns } from "../kernel/columns.js";
import type { Word } from "../kernel/compile.js";
import type { Layout } from "../kernel/interleave.js";
import type { BufferPool } from "./buffers.js";
import type { Code, CodeCache } from "./code-cache.js";
import { type Decoding, rowBytesOf } from "./decoding.js";
import { type Field, formulaField, pixelsOf, reachOf } from "./field.js";
import { type Alarm, type Fused, fuse, type Storing } from "./fuse.js";

/** One compiled loop, and where its data lies. Offsets count from the start of a thread's scratch memory. */
export interface Stage {
  readonly code: Code;
  readonly words: readonly Word[];
  readonly block: number;
  /** Where its flags start among those of the program. */
  readonly firstFlag: number;
  /** By word: where a table is kept, or where the current row of a raster is copied, and how many are decoded. */
  readonly buffers: ReadonlyMap<
    number,
    { readonly offset: number; readonly raster?: Raster | undefined; readonly decoded?: Int32Array | undefined }
  >;
  /** By word: the absolute address of a whole plane, filled in once the plane is computed. */
  readonly planes: Map<number, number>;
  readonly windows: ReadonlyMap<string, Window>;
}

/** The padded rows of one input around the row being computed, and the stage that makes them. */
export interface Window {
  readonly stage: Stage;
  /** Whether all its rows are the same, so that one is made for good. */
  readonly isFixed: boolean;
  readonly channels: readonly number[];
  /** The index in `channels` of alpha, which is never extrapolated; -1 for none. */
  readonly alpha: number;
  /** The values of `dy` that are read. */
  readonly rows: readonly number[];
  readonly padding: number;
  readonly edgeX: Edge | "wrap";
  readonly edgeY: Edge | "wrap";
  /** Whether the slots are a ring, in which each row is made once. Otherwise each of `rows` has its own. */
  readonly ring: boolean;
  readonly slots: number;
  readonly rowBytes: number;
  readonly offset: number;
}

/** A field that must be whole in WebAssembly memory before the program runs, because it is read anywhere. */
export interface Gathered {
  readonly field: Field;
  readonly readers: { readonly stage: Stage; readonly word: number; readonly channel: number }[];
}

export interface Program {
  readonly stage: Stage;
  readonly scratchBytes: number;
  /** The rows above and below a band that must be made along with it. */
  readonly halo: number;
  readonly gathered: readonly Gathered[];
  /** By the flag that raises each. */
  readonly alarms: readonly (Alarm | undefined)[];
  /** The decoding of the rasters that it reads, where that has not ended. */
  readonly decodings: readonly Decoding[];
  /** How many rows above and below its own a row is made from. Infinite where they wrap. */
  readonly reach: number;
}

/** Loads and stores cover eight pixels, and a row may be shifted by a few bytes, so it needs this much room after it. */
export const ROW_SLACK = 136;
/** Short rows of a raster are copied several at a time. */
export const LEAST_COPIED_BYTES = 8 << 10;
const LARGEST_RING = 32 << 20;

export const alignToCacheLine = (bytes: number): number => Math.ceil(bytes / 64) * 64;
const layoutOf = ({ channels, data }: Raster): Layout => ({ channels, sampleBytes: data.BYTES_PER_ELEMENT });

/** On a smaller map, keeping the values of columns costs as much as computing them. */
const LEAST_SPLIT = { width: 512, height: 64 };
/** More would not stay in a cache. */
const MOST_COLUMN_BYTES = 4 << 20;
const splits = new Memos<string, ReturnType<typeof splitColumns>>(1);

function withColumns(fused: Fused, field: Field): Fused {
  const isLarge = field.width >= LEAST_SPLIT.width && field.height >= LEAST_SPLIT.height;
  const split = isLarge && splits.get(fused.graph, COLUMNS, () => splitColumns(fused.graph));
  if (!split || 4 * field.width * split.columns.outputs.length > MOST_COLUMN_BYTES) return fused;
  const input = { field: formulaField(field, split.columns, {}), tile: "none", edge: "clamp" } as const;
  return { ...fused, graph: split.rest, inputs: new Map(fused.inputs).set(COLUMNS, input) };
}

/** Turns a field into a tree of stages, each of which pulls rows from those below it. */
export function buildProgram(
  { codes, decodings }: { codes: CodeCache; decodings: BufferPool["decodings"] },
  root: Field,
  channels: readonly number[],
  interleaved?: Layout,
  storing?: Storing,
): Program {
  const { width } = root;
  const alarms: (Alarm | undefined)[] = [];
  const gathered = new Map<Field, Gathered>();
  const arriving = new Set<Decoding>();
  let scratchBytes = 0;
  const reserve = (bytes: number) => {
    const offset = scratchBytes;
    scratchBytes += alignToCacheLine(bytes);
    return offset;
  };

  const buildWindow = ({ graph, inputs }: Fused, name: string): Window[] => {
    const input = inputs.get(name);
    const { x: padding, channels: used, rows } = reachOf(graph, name);
    if (!input || used.length === 0) return [];
    const rowBytes = alignToCacheLine(4 * (width + 2 * padding) + ROW_SLACK);
    const span = (rows.at(-1) as number) - (rows[0] as number) + 1;
    const ring = span * used.length * rowBytes <= LARGEST_RING;
    const slots = ring ? span : rows.length;
    return [
      {
        stage: buildStage(fuse(input.field, used), undefined, name === COLUMNS),
        isFixed: name === COLUMNS,
        channels: used,
        alpha: input.field.channels % 2 === 0 ? used.indexOf(input.field.channels - 1) : -1,
        rows,
        padding,
        edgeX: wraps(input.tile, "x") ? "wrap" : input.edge,
        edgeY: wraps(input.tile, "y") ? "wrap" : input.edge,
        ring,
        slots,
        rowBytes,
        // One slot more holds the second row while an edge is extrapolated.
        offset: reserve((slots + 1) * used.length * rowBytes),
      },
    ];
  };

  const buildStage = (whole: Fused, output?: Layout, isFixed = false): Stage => {
    const fused = isFixed ? whole : withColumns(whole, root);
    const { graph, rasters, inputs } = fused;
    const windows = new Map(
      [...inputs.keys()].flatMap((name) => buildWindow(fused, name).map((w) => [name, w] as const)),
    );
    const { code, words } = codes.get(graph, {
      rasters: rasters.map(layoutOf),
      padding: Object.fromEntries([...windows].map(([name, { padding }]) => [name, padding])),
      lengths: Object.fromEntries([...inputs].map(([name, { field }]) => [name, pixelsOf(field)])),
      interleaved: output,
    });
    const buffers = new Map<number, { offset: number; raster?: Raster; decoded?: Int32Array }>();
    const stage = {
      code,
      words,
      block: reserve(4 * words.length),
      buffers,
      planes: new Map(),
      firstFlag: alarms.push(...fused.alarms) - fused.alarms.length,
      windows,
    };
    words.forEach((word, index) => {
      if (word.role === "table") buffers.set(index, { offset: reserve(word.table.byteLength) });
      if (word.role === "raster") {
        const raster = rasters[word.raster] as Raster;
        const offset = reserve(Math.max(rowBytesOf(raster), LEAST_COPIED_BYTES) + ROW_SLACK);
        const decoding = decodings.get(raster.data.buffer);
        if (decoding) arriving.add(decoding);
        buffers.set(index, { offset, raster, decoded: decoding?.rows });
      }
      if (word.role === "plane") {
        const field = inputs.get(word.input)?.field as Field;
        if (!gathered.has(field)) gathered.set(field, { field, readers: [] });
        gathered.get(field)?.readers.push({ stage, word: index, channel: word.channel });
      }
    });
    return stage;
  };

  const stage = buildStage(fuse(root, channels, storing), interleaved);
  const rows = { halo: haloOf(stage), reach: root.cells > 1 ? Infinity : rowsReached(stage) };
  return { stage, scratchBytes, ...rows, gathered: [...gathered.values()], alarms, decodings: [...arriving] };
}

/** An edge that is extrapolated reads one row more. */
function rowsReached({ windows }: Stage): number {
  const reaches = [...windows.values()].map(({ stage, rows, edgeY }) => {
    const own = Math.max(...rows.map(Math.abs));
    return (own > 0 && edgeY === "wrap" ? Infinity : own + 1) + rowsReached(stage);
  });
  return Math.max(0, ...reaches);
}

function haloOf({ windows }: Stage): number {
  return Math.max(0, ...[...windows.values()].map(({ stage, slots }) => slots - 1 + haloOf(stage)));
}
