import type { Description, Size, Tile } from "../../sdk/description.js";
import type { Edge } from "../../sdk/inputs.js";
import { constant } from "../../sdk/kernel/node.js";
import type { Sampler } from "../../sdk/kernel/sampler.js";
import type { Traced } from "../../sdk/kernel/trace.js";
import { type KernelResult, type Pixel, trace } from "../../sdk/kernel/trace.js";
import type { Vector } from "../../sdk/kernel/values.js";
import type { Problem } from "../base/errors.js";
import { idOf, Memos } from "../base/memo.js";
import { type Field, type FormulaField, formulaField } from "../engine/field.js";
import { flatten, type Graph } from "../kernel/graph.js";

export interface FormulaInput {
  readonly field: Field;
  /** What a kernel is told of the input. Its size is always the field's. */
  readonly description?: Description;
  readonly tile?: Tile | undefined;
  readonly edge?: Edge | undefined;
  readonly components?: number | undefined;
}

type Shape = Size & { readonly cells: number };

const PLAIN = { kind: "data", coords: "opengl", space: "linear", tile: "none", bits: 32 } as const;

export interface FormulaOptions {
  readonly ifNaN?: Problem;
  /**
   * All that the kernel depends on besides its inputs' descriptions, as plain data, and who it belongs to.
   * With it, the kernel is traced once for a whole batch.
   */
  readonly identity?: readonly [owner: object, ...facts: unknown[]] | undefined;
}

const traces = new Memos<string, { graph: Graph; isPair: boolean }>(32);

/** Traces a kernel into a field that is computed when something needs its pixels. */
export function formula<Name extends string>(
  shape: Shape,
  inputs: Readonly<Record<Name, FormulaInput>>,
  kernel: (context: Pixel & { readonly inputs: Readonly<Record<Name, Sampler>> }) => KernelResult,
  { ifNaN, identity }: FormulaOptions = {},
): FormulaField & Pick<Traced, "isPair"> {
  const entries = Object.entries<FormulaInput>(inputs).map(
    ([name, { field, description = PLAIN, tile, edge, components }]) => {
      const { width, height, channels } = field;
      const whole = { ...description, width, height, tile: tile ?? description.tile };
      return [
        name,
        { field, channels, components, description: whole, tile: whole.tile, edge: edge ?? "clamp" },
      ] as const;
    },
  );
  const named = Object.fromEntries(entries);
  const make = () => {
    const { channels, isPair } = trace(shape, named, kernel);
    return { graph: flatten(channels), isPair };
  };
  const finish = ({ graph, isPair }: ReturnType<typeof make>) => ({
    ...formulaField(shape, graph, named, ifNaN),
    isPair,
  });
  if (!identity) return finish(make());
  const [owner, ...facts] = identity;
  const read = entries.map(([name, { channels, components, description, edge }]) => [
    name,
    channels,
    components,
    description,
    edge,
  ]);
  return finish(traces.get(owner, JSON.stringify([facts, shape.width, shape.height, read]), make));
}

const mapped = new Memos<string, Field>(8);

/** Changes each pixel of a field, and keeps its alpha. With an identity, the same change gives the same field. */
export function mapField(field: Field, change: (value: Vector) => Vector, options: FormulaOptions = {}): Field {
  const kernel = ({ source }: { source: Sampler }) => ({
    value: change(source.at()),
    alpha: source.hasAlpha ? source.alpha.at() : undefined,
  });
  const make = () => formula(field, { source: { field } }, ({ inputs }) => kernel(inputs), options);
  return options.identity ? mapped.get(field, idOf(options.identity[0]) + JSON.stringify(options), make) : make();
}

/** The field with the alpha of another of its size, unless it has its own or the other has none. */
export function withAlphaOf(field: Field, other: Field): Field {
  if (field.channels % 2 === 0 || other.channels % 2 === 1) return field;
  return formula(
    field,
    { value: { field }, other: { field: other } },
    ({ inputs }) => ({
      value: inputs.value.at(),
      alpha: inputs.other.alpha.at(),
    }),
    { identity: [withAlphaOf] },
  );
}

export function constantField(shape: Shape, channels: readonly number[]): Field {
  return formulaField(shape, flatten(channels.map((value) => constant("float", value))), {});
}
