import type { Raster } from "../../sdk/maps.js";
import type { Problem } from "../base/errors.js";
import { type Graph, GraphBuilder, type Instruction } from "../kernel/graph.js";
import { type Field, type FieldInput, type FormulaField, isStored, reachOf, type StoredField } from "./field.js";

/** One loop over a row: a field, with every input that is read only at the same pixel folded into it. */
export interface Fused {
  readonly graph: Graph;
  readonly rasters: readonly Raster[];
  /** The inputs that remain, by the names in the graph. */
  readonly inputs: ReadonlyMap<string, FieldInput>;
}

/** How a result is stored as samples. */
export interface Storing {
  /** The largest integer sample. Floats have none. */
  readonly max: number | undefined;
  /** Called when a value was infinite, or lay outside 0..1 by enough to be cut off. */
  readonly onLoss: (loss: "infinite" | "clipped") => void;
}

/** What a failed check leads to: a call, or a failure of the run. */
export type Alarm = (() => void) | Problem;

/** Adding 2^23 to a whole float leaves it in the low bits, which are all that packing reads. */
const LOW_BITS_SHIFT = 2 ** 23;

/** Fuses `channels` of a field. A check in the graph raises the flag at which it adds its alarm to `alarms`. */
export function fuse(field: Field, channels: readonly number[], alarms: Alarm[], storing?: Storing): Fused {
  const builder = new GraphBuilder();
  const rasters: Raster[] = [];
  const inputs = new Map<string, FieldInput>();
  const inlined = new Map<Field, readonly number[]>();
  const float = (value: number) => builder.constant("float", value);

  const check = (value: number, failed: number, alarm: Alarm) => {
    const flag = alarms.includes(alarm) ? alarms.indexOf(alarm) : alarms.push(alarm) - 1;
    return builder.add({ op: "check", type: "float", flag, args: [value, failed] });
  };

  /** A value that a plugin only passes on is the fault of the one that made it, and is checked once. */
  const numbers = new Set<number>();
  const checkNumber = (value: number, ifNaN: Problem) => {
    const checked = numbers.has(value)
      ? value
      : check(value, builder.operation("float.ne", "bool", value, value), ifNaN);
    numbers.add(checked);
    return checked;
  };

  const nameOf = (input: FieldInput): string => {
    for (const [name, { field, tile, edge }] of inputs) {
      if (field === input.field && tile === input.tile && edge === input.edge) return name;
    }
    inputs.set(`${inputs.size}`, input);
    return `${inputs.size - 1}`;
  };

  const inlineStored = (stored: StoredField) =>
    stored.rasters.flatMap((source) => {
      const raster = rasters.push(source) - 1;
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

  const inlineFormula = ({ graph, inputs: own, ifNaN }: FormulaField) => {
    const pointwise = new Set(Object.keys(own).filter((name) => !Object.values(reachOf(graph, name)).some(Boolean)));
    const moved: number[] = [];
    const move = (instruction: Instruction): number => {
      const args = instruction.args.map((arg) => moved[arg] as number);
      if (instruction.op !== "load" && instruction.op !== "gather") return builder.add({ ...instruction, args });
      const input = own[instruction.input] as FieldInput;
      if (instruction.op === "load" && pointwise.has(instruction.input)) {
        return inline(input.field)[instruction.channel] as number;
      }
      return builder.add({ ...instruction, args, input: nameOf(input) });
    };
    for (const instruction of graph.instructions) moved.push(move(instruction));
    const values = graph.outputs.map((output) => moved[output] as number);
    return ifNaN ? values.map((value) => checkNumber(value, ifNaN)) : values;
  };

  const inline = (part: Field): readonly number[] => {
    const values = inlined.get(part) ?? (isStored(part) ? inlineStored(part) : inlineFormula(part));
    inlined.set(part, values);
    return values;
  };

  const [onInfinite, onClip] = [() => storing?.onLoss("infinite"), () => storing?.onLoss("clipped")];
  const store = (given: number, { max }: Storing) => {
    const op = (name: "add" | "mul" | "min" | "max" | "floor" | "abs", ...args: number[]) =>
      builder.operation(`float.${name}`, "float", ...args);
    const value = check(given, builder.operation("float.eq", "bool", op("abs", given), float(Infinity)), onInfinite);
    if (max === undefined) return value;
    const rounded = op("floor", op("add", op("mul", value, float(max)), float(0.5)));
    const clamped = op("min", op("max", float(0), rounded), float(max));
    const checked = check(clamped, builder.operation("float.ne", "bool", clamped, rounded), onClip);
    return op("add", checked, float(LOW_BITS_SHIFT));
  };

  const values = channels.map((channel) => inline(field)[channel] as number);
  const graph = builder.finish(storing ? values.map((value) => store(value, storing)) : values);
  return { graph, rasters, inputs };
}
