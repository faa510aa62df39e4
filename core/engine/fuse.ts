import type { Raster } from "../../sdk/maps.js";
import type { Problem } from "../base/errors.js";
import { idOf, Memos } from "../base/memo.js";
import { type Graph, GraphBuilder, type Instruction } from "../kernel/graph.js";
import { type Field, type FieldInput, type FormulaField, isStored, reachOf, type StoredField } from "./field.js";

/** One loop over a row: a field, with every input that is read only at the same pixel folded into it. */
export interface Fused {
  readonly graph: Graph;
  readonly rasters: readonly Raster[];
  /** The inputs that remain, by the names in the graph. */
  readonly inputs: ReadonlyMap<string, FieldInput>;
  /** By the flag that raises each. */
  readonly alarms: readonly (Alarm | undefined)[];
}

/** How a result is stored as samples. */
export interface Storing {
  /** The largest integer sample. Floats have none. */
  readonly max: number | undefined;
}

/** A stored value was infinite, or lay outside 0..1 by enough to be cut off. */
export type Loss = "infinite" | "clipped";

/** What a failed check means: a loss, or a failure of the run. */
export type Alarm = Loss | Problem;

/** Adding 2^23 to a whole float leaves it in the low bits, which are all that packing reads. */
const LOW_BITS_SHIFT = 2 ** 23;
const LARGEST_FLOAT = 2 ** 128 - 2 ** 104;

/** A fusion that names the parts of a field by their places in {@link partsOf}, and so serves any field of that shape. */
interface Fusion {
  readonly graph: Graph;
  readonly rasters: readonly (readonly [part: number, index: number])[];
  readonly inputs: readonly (readonly [part: number, name: string])[];
}

/** Each file of a batch has the same graphs, with other rasters behind them. */
const fusions = new Memos<string, Fusion>(4);

/** The fields behind one, each after those that it reads, and text that is equal only where they would fuse alike. */
function partsOf(root: Field): { places: Map<Field, number>; shape: string } {
  const places = new Map<Field, number>();
  let shape = "";
  const visit = (field: Field): number => {
    if (places.has(field)) return places.get(field) as number;
    let own = "";
    if (isStored(field))
      for (const { channels, data } of field.rasters) own += ` ${channels}x${data.BYTES_PER_ELEMENT}`;
    else {
      own = `${idOf(field.graph)}${field.ifNaN ? "?" : ""}`;
      for (const [name, input] of Object.entries(field.inputs))
        own += ` ${JSON.stringify(name)} ${visit(input.field)} ${input.tile} ${input.edge}`;
    }
    shape += `${own};`;
    return places.set(field, places.size).size - 1;
  };
  visit(root);
  return { places, shape };
}

/** Fuses `channels` of a field. */
export function fuse(field: Field, channels: readonly number[], storing?: Storing): Fused {
  const { places, shape } = partsOf(field);
  const [parts, owner] = [[...places.keys()], isStored(field) ? fuse : field.graph];
  const key = `${shape} ${channels} ${storing ? storing.max : "planes"}`;
  const fusion = fusions.get(owner, key, () => fuseAnew(field, places, channels, storing));
  return {
    graph: fusion.graph,
    rasters: fusion.rasters.map(([part, index]) => (parts[part] as StoredField).rasters[index] as Raster),
    inputs: new Map(
      fusion.inputs.map(([part, name], at) => [`${at}`, (parts[part] as FormulaField).inputs[name] as FieldInput]),
    ),
    alarms: [...parts.map((part) => (isStored(part) ? undefined : part.ifNaN)), "infinite", "clipped"],
  };
}

function fuseAnew(
  field: Field,
  places: ReadonlyMap<Field, number>,
  channels: readonly number[],
  storing?: Storing,
): Fusion {
  const builder = new GraphBuilder();
  const rasters: [number, number][] = [];
  const inputs: [number, string][] = [];
  const read: FieldInput[] = [];
  const inlined = new Map<Field, readonly number[]>();
  const float = (value: number) => builder.constant("float", value);
  const placeOf = (part: Field) => places.get(part) as number;
  const check = (value: number, failed: number, flag: number) =>
    builder.add({ op: "check", type: "float", flag, args: [value, failed] });

  /** A value that a plugin only passes on is the fault of the one that made it, and is checked once. */
  const numbers = new Set<number>();
  const checkNumber = (value: number, flag: number) => {
    const checked = numbers.has(value)
      ? value
      : check(value, builder.operation("float.ne", "bool", value, value), flag);
    numbers.add(checked);
    return checked;
  };

  const nameOf = (part: FormulaField, name: string): string => {
    const input = part.inputs[name] as FieldInput;
    const known = read.findIndex(
      ({ field, tile, edge }) => field === input.field && tile === input.tile && edge === input.edge,
    );
    if (known >= 0) return `${known}`;
    inputs.push([placeOf(part), name]);
    return `${read.push(input) - 1}`;
  };

  const inlineStored = (stored: StoredField) =>
    stored.rasters.flatMap((source, index) => {
      const raster = rasters.push([placeOf(stored), index]) - 1;
      const bytes = source.data.BYTES_PER_ELEMENT;
      return Array.from({ length: source.channels }, (_, channel) => {
        const sample = builder.add({ op: "sample", type: bytes === 4 ? "float" : "int", raster, channel, args: [] });
        if (bytes === 4) return sample;
        return builder.operation(
          "float.div",
          "float",
          builder.operation("int.toFloat", "float", sample),
          float(256 ** bytes - 1),
        );
      });
    });

  const inlineFormula = (part: FormulaField) => {
    const { graph, inputs: own, ifNaN } = part;
    const pointwise = new Set(Object.keys(own).filter((name) => reachOf(graph, name).x + reachOf(graph, name).y === 0));
    const moved: number[] = [];
    const move = (instruction: Instruction): number => {
      const args = instruction.args.map((arg) => moved[arg] as number);
      if (instruction.op !== "load" && instruction.op !== "gather") return builder.add({ ...instruction, args });
      const input = own[instruction.input] as FieldInput;
      if (instruction.op === "load" && pointwise.has(instruction.input)) {
        return inline(input.field)[instruction.channel] as number;
      }
      return builder.add({ ...instruction, args, input: nameOf(part, instruction.input) });
    };
    for (const instruction of graph.instructions) moved.push(move(instruction));
    const values = graph.outputs.map((output) => moved[output] as number);
    return ifNaN ? values.map((value) => checkNumber(value, placeOf(part))) : values;
  };

  const inline = (part: Field): readonly number[] => {
    const values = inlined.get(part) ?? (isStored(part) ? inlineStored(part) : inlineFormula(part));
    inlined.set(part, values);
    return values;
  };

  const [onInfinite, onClip] = [places.size, places.size + 1];
  const store = (values: readonly number[], { max }: Storing) => {
    const op = (name: "add" | "mul" | "min" | "max" | "floor", ...args: number[]) =>
      builder.operation(`float.${name}`, "float", ...args);
    const less = (a: number, b: number) => builder.operation("float.lt", "bool", a, b);
    const either = (a: number, b: number) => builder.operation("bool.or", "bool", a, b);
    const scaled =
      max === undefined
        ? values
        : values.map((value) => op("floor", op("add", op("mul", value, float(max)), float(0.5))));
    // Only the extremes of a pixel's channels need checking.
    const [low, high] = (["min", "max"] as const).map((name) => scaled.reduce((a, b) => op(name, a, b))) as [
      number,
      number,
    ];
    const isBeyond = (least: number, most: number) => either(less(low, float(least)), less(float(most), high));
    const stored = scaled.map((value) =>
      max === undefined ? value : op("add", op("min", op("max", float(0), value), float(max)), float(LOW_BITS_SHIFT)),
    );
    const finite = check(stored[0] as number, isBeyond(-LARGEST_FLOAT, LARGEST_FLOAT), onInfinite);
    return stored.with(0, max === undefined ? finite : check(finite, isBeyond(0, max), onClip));
  };

  const values = channels.map((channel) => inline(field)[channel] as number);
  const graph = builder.finish(storing ? store(values, storing) : values);
  return { graph, rasters, inputs };
}
