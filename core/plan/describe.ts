import { type Description, type Kind, type Size, type Tile, wraps } from "../../sdk/description.js";
import type { Input } from "../../sdk/inputs.js";
import type { Output, Plugin } from "../../sdk/plugin.js";
import type { Place, Problem } from "../base/errors.js";
import type { Grid } from "../base/kinds.js";
import { canRead, usualSpace } from "../base/kinds.js";
import { checkSize } from "../base/limits.js";
import { Memos } from "../base/memo.js";
import { list, quote, sizeText } from "../base/wording.js";
import { resolveProps } from "../registry/prop-values.js";
import { type Constant, type ParsedProps, parseProps } from "../registry/props.js";
import type { Registry } from "../registry/registry.js";
import { gathered, inputAt, resultsOf } from "../registry/sockets.js";
import { checkGeoreference, inheritGeoreference } from "./georeference.js";
import { outputFields } from "./output-fields.js";

/** One use of a plugin. */
export interface Call {
  readonly plugin: Plugin;
  readonly props: ParsedProps;
  /** Which of its results, where it has several. */
  readonly result?: string | undefined;
  /** The kind that later steps read the result as, where they say. */
  readonly readAs?: Kind | undefined;
  /** Whether nothing else will read the files behind its inputs, whose rows then need not be kept. */
  readonly isLastReader?: boolean;
}

/** What a call will receive and produce, as far as descriptions tell. Sizes are those of one cell, on a sheet. */
export interface CallDescription {
  readonly inputs: Readonly<Record<string, Description>>;
  /** The name of the first input that is an image. */
  readonly first: string | undefined;
  readonly grid: Grid | undefined;
  readonly props: ParsedProps;
  /** What the plugin stated. */
  readonly stated: Output;
  readonly output: Description;
  /** The whole result. */
  readonly description: Description;
}

/** A mistake in what is connected to one input. */
export class InputError extends Error {
  constructor(
    readonly input: string,
    message: string,
  ) {
    super(message);
  }
}

type Given = Readonly<Record<string, Description | Constant>>;

interface Limits {
  readonly registry: Registry;
  readonly maxPixels: number;
}

/** By a step's properties, which the files of a batch share. */
const described = new Memos<string, Promise<{ call: CallDescription; warnings: string[] }>>(16);

/**
 * Describes a call from its inputs' descriptions. That is done once before any pixel is touched, to find
 * mistakes, and again before computing, since a source may learn more from its pixels.
 */
export async function describeCall(
  call: Call,
  given: Given,
  context: Limits & { readonly place?: Place; warn(problem: Problem): void },
): Promise<CallDescription> {
  const { plugin, props, result, readAs } = call;
  const describe = async () => {
    const warnings: string[] = [];
    return { call: await describeAnew(call, given, context, (message) => warnings.push(message)), warnings };
  };
  const found = await (context.registry.originOf(plugin).builtIn
    ? described.get(props, JSON.stringify([plugin.id, result, readAs, given]), describe)
    : describe());
  // Only a run has a place, so a plan does not warn of the same again.
  for (const message of context.place ? found.warnings : [])
    context.warn({ ...context.place, plugin: plugin.id, message });
  return found.call;
}

async function describeAnew(
  { plugin, props: parsed, result, ...call }: Call,
  given: Given,
  limits: Limits,
  warn: (message: string) => void,
): Promise<CallDescription> {
  // One run gives all results, so none may depend on who reads it.
  const readAs = result === undefined ? call.readAs : undefined;
  const declared = Object.keys(given).map((key) => [key, inputAt(plugin, key) as Input] as const);
  const first = declared.find(([name]) => "kind" in (given[name] as object))?.[0];
  const sheet = first === undefined ? undefined : (given[first] as Description);
  const grid = sheet?.cell && { columns: sheet.width / sheet.cell.width, rows: sheet.height / sheet.cell.height };
  const stateSize = Object.entries(plugin.props ?? {}).find(([name, { type }]) => type === "size" && parsed[name]);
  const { width, height } = sheet?.cell ??
    sheet ??
    (parsed[stateSize?.[0] ?? ""] as Size | undefined) ?? { width: 1, height: 1 };

  const describeInput = (name: string, input: Input): Description => {
    const map = given[name] as Description | Constant;
    if (!("kind" in map)) {
      const kind = input.kind === "any" ? (sheet?.kind ?? (map.length > 1 ? "color" : "data")) : input.kind;
      return {
        width,
        height,
        kind,
        coords: sheet?.coords ?? "opengl",
        space: "srgb",
        tile: sheet?.tile ?? "none",
        bits: 8,
      };
    }
    const kind = input.kind === "any" ? map.kind : input.kind;
    if (!canRead(kind, map.kind)) throw new InputError(name, wrongKind(name, kind, map.kind, limits.registry));
    const own = { ...map, kind, cell: undefined, georeference: grid ? undefined : map.georeference };
    if (input.resample === false && name !== first) return own;
    if (!sameAspect(map, sheet as Size)) {
      throw new InputError(
        name,
        `Its input ${quote(name)} is ${sizeText(map)} and ${quote(first)} is ${sizeText(sheet as Size)}. ` +
          "Inputs must have the same aspect: resize or crop one.",
      );
    }
    return { ...own, width, height, tile: bothTiles(map.tile, (sheet as Description).tile) };
  };
  const inputs = Object.fromEntries(declared.map(([name, input]) => [name, describeInput(name, input)]));

  const resolve = (mapWidth: number) => resolveProps(plugin.props ?? {}, parsed, mapWidth, plugin.space);
  const props = resolve(width);
  const state = async (output: Plugin["output"]) => {
    if (typeof output !== "function") return checkOutput({ ...output, description: undefined } as Output);
    return checkOutput(await output({ inputs: gathered(plugin, inputs), props, readAs, warn }));
  };
  const stated = {
    ...(await state(plugin.output ?? {})),
    ...(result && (await state(resultsOf(plugin)[result] ?? {}))),
  };
  const inherited = first === undefined ? undefined : inputs[first];
  const output = inherit(stated, inherited, plugin, Object.values(inputs), readAs);
  const description = grid
    ? {
        ...output,
        width: output.width * grid.columns,
        height: output.height * grid.rows,
        cell: { width: output.width, height: output.height },
      }
    : output;
  checkSize(description, limits.maxPixels);
  checkCell(description);
  return { inputs, first, grid, props: sheet ? props : resolve(output.width), stated, output, description };
}

/** What a plugin stated of its output, checked, and without the keys that it left undefined. */
export function checkOutput({ georeference, ...output }: Output = {}): Output {
  checkGeoreference(georeference);
  const mistakes: string[] = [];
  const checked = parseProps("its output", outputFields, output, (message) => mistakes.push(message));
  if (!checked) throw new TypeError(mistakes.join(" "));
  return georeference === undefined ? checked : { ...checked, georeference };
}

function inherit(
  stated: Output,
  first: Description | undefined,
  plugin: Plugin,
  inputs: Description[],
  readAs?: Kind,
): Description {
  const [width, height] = [stated.width ?? first?.width, stated.height ?? first?.height];
  if (width === undefined || height === undefined) {
    throw new RangeError(
      inputs.length > 0
        ? "It has no size. Give at least one input an image."
        : "Its output states no width and height.",
    );
  }
  const kind = stated.kind ?? first?.kind ?? readAs ?? "data";
  const bits = stated.bits ?? first?.bits ?? (kind === "color" ? 8 : 16);
  const normal = [first, ...inputs].find((input) => input?.kind === "normal");
  return {
    width,
    height,
    kind,
    coords: stated.coords ?? (kind === "normal" ? (normal?.coords ?? plugin.coords) : undefined) ?? "opengl",
    space: stated.space ?? (first?.kind === "color" && kind === "color" ? first.space : usualSpace(bits)),
    tile: stated.tile ?? first?.tile ?? "none",
    bits,
    cell: stated.cell,
    georeference: inheritGeoreference(stated.georeference, first, { width, height, kind }),
  };
}

/** Throws unless a sheet is a whole number of cells each way. */
export function checkCell({ width, height, cell }: Description): void {
  if (!cell || (width % cell.width === 0 && height % cell.height === 0)) return;
  throw new RangeError(
    `A sheet of ${sizeText({ width, height })} is not a whole number of ${sizeText(cell)} cells. ` +
      "Give the cell's size with its padding, or crop the sheet.",
  );
}

/** Allows the rounding of either side by a pixel, as when an odd size is halved. */
function sameAspect(a: Size, b: Size): boolean {
  return Math.abs(a.width * b.height - b.width * a.height) < Math.max(a.width, a.height, b.width, b.height);
}

function bothTiles(a: Tile, b: Tile): Tile {
  const axes = (["x", "y"] as const).filter((axis) => wraps(a, axis) || wraps(b, axis));
  return (axes.join("") || "none") as Tile;
}

function wrongKind(name: string, wanted: Kind, given: Kind, registry: Registry): string {
  const between = registry.converters(given === "color" && wanted === "normal" ? "height" : given, wanted);
  const remedy =
    between.length > 0 ? `Put ${list(between.map(quote), "or")} between them.` : `Connect a ${wanted} map.`;
  return `Its input ${quote(name)} takes a ${wanted} map, but is given a ${given} map. ${remedy}`;
}
