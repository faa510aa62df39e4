import type { Description, Size, Tile } from "../../sdk/description.js";
import type { Edge } from "../../sdk/inputs.js";
import { constant } from "../../sdk/kernel/node.js";
import type { Sampler } from "../../sdk/kernel/sampler.js";
import { type KernelResult, type Pixel, trace } from "../../sdk/kernel/trace.js";
import type { Vector } from "../../sdk/kernel/values.js";
import { type Field, type FormulaField, formulaField } from "../engine/field.js";
import { flatten } from "../kernel/graph.js";

export interface FormulaInput {
  readonly field: Field;
  /** What a kernel is told of the input. Its size is always the field's. */
  readonly description?: Description;
  readonly tile?: Tile | undefined;
  readonly edge?: Edge | undefined;
}

type Shape = Size & { readonly cells: number };

const PLAIN = { kind: "data", coords: "opengl", space: "linear", tile: "none", bits: 32 } as const;

/** Traces a kernel into a field that is computed when something needs its pixels. */
export function formula<Name extends string>(
  shape: Shape,
  inputs: Readonly<Record<Name, FormulaInput>>,
  kernel: (context: Pixel & { readonly inputs: Readonly<Record<Name, Sampler>> }) => KernelResult,
  onNaN?: () => void,
): FormulaField {
  const entries = Object.entries<FormulaInput>(inputs).map(([name, { field, description = PLAIN, tile, edge }]) => {
    const { width, height, channels } = field;
    const whole = { ...description, width, height, tile: tile ?? description.tile };
    return [name, { field, channels, description: whole, tile: whole.tile, edge: edge ?? "clamp" }] as const;
  });
  const named = Object.fromEntries(entries);
  return formulaField(shape, flatten(trace(shape, named, kernel)), named, onNaN);
}

/** A sampler's value and alpha at the pixel being computed, after `change`. */
export function keepingAlpha(source: Sampler, change: (value: Vector) => Vector): KernelResult {
  return { value: change(source.at()), alpha: source.hasAlpha ? source.alpha.at() : undefined };
}

/** Changes each pixel of a field, and keeps its alpha. */
export function mapField(field: Field, change: (value: Vector) => Vector): Field {
  return formula(field, { source: { field } }, ({ inputs }) => keepingAlpha(inputs.source, change));
}

/** The field with the alpha of another of its size, unless it has its own or the other has none. */
export function withAlphaOf(field: Field, other: Field): Field {
  if (field.channels % 2 === 0 || other.channels % 2 === 1) return field;
  return formula(field, { value: { field }, other: { field: other } }, ({ inputs }) => ({
    value: inputs.value.at(),
    alpha: inputs.other.alpha.at(),
  }));
}

export function constantField(shape: Shape, channels: readonly number[]): Field {
  return formulaField(shape, flatten(channels.map((value) => constant("float", value))), {});
}
