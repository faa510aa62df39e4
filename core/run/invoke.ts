import type { KernelResult, Pixel } from "../../sdk/kernel/trace.js";
import type { KernelContext } from "../../sdk/plugin.js";
import type { Field } from "../engine/field.js";
import { blame, type Problem } from "../errors.js";
import { joinCells } from "../maps/cells.js";
import { formula, withAlphaOf } from "../maps/formula.js";
import { type Encoding, type MapValue, storedEncoding } from "../maps/value.js";
import { type Call, type Outline, outline } from "../plan/describe.js";
import { subject } from "../plan/infer.js";
import type { Constant } from "../props/parse.js";
import { adaptInputs, workingEncoding } from "./adapt.js";
import type { MapContext } from "./context.js";
import { materialize, settleInputs } from "./materialize.js";
import { runProcess } from "./process.js";

/** A call whose inputs are ready for the plugin. */
export interface Invocation extends Call {
  readonly outline: Outline;
  readonly inputs: Readonly<Record<string, MapValue>>;
  /** How the plugin's result is to be read. */
  readonly encoding: Encoding;
  readonly ifNaN: Problem;
}

/** Runs one plugin on maps. A kernel's result is a formula, which costs nothing until its pixels are needed. */
export async function invoke(
  call: Call,
  given: Readonly<Record<string, MapValue | Constant>>,
  context: MapContext,
): Promise<MapValue> {
  const { plugin } = call;
  const place = { ...context.place, plugin: plugin.id };
  const who = subject(place.map, plugin.id);
  const ifNaN = {
    ...place,
    message: `${who} gave NaN. Look for 0 / 0, or the root or logarithm of a negative number.`,
  };
  try {
    context.enter(place);
    await context.initialize(plugin);
    const descriptions = Object.entries(given).map(([name, map]) => [name, "field" in map ? map.description : map]);
    const shape = await outline(call, Object.fromEntries(descriptions), context);
    const { first = "", grid, stated } = shape;

    // A process gets a copy of its input, and alpha is read from it again afterwards.
    const source = given[first] as MapValue | undefined;
    const readTwice = source && plugin.process && source.field.channels % 2 === 0;
    const ready = readTwice
      ? { ...given, [first]: { ...source, field: await materialize(source.field, context) } }
      : given;
    const inputs = adaptInputs(plugin, ready, shape);
    // A result is read the way the first input was handed over, unless the plugin names a kind.
    const encoding = stated.kind ? workingEncoding(plugin) : (inputs[first]?.encoding ?? storedEncoding(shape.output));
    const invocation = { ...call, outline: shape, inputs, encoding, ifNaN };

    const result = plugin.kernel
      ? await runKernel(invocation, context)
      : await runProcess(invocation, { ...context, place }, invoke);
    if (inputs[first] && shape.output.kind === "height" && result.field.channels > 2) {
      const message = `${who} gave RGB for a height, which keeps only its luma. For colour, declare output: { kind: "color" }.`;
      context.warn({ ...place, message });
    }
    const donor = result.first ?? inputs[first]?.field;
    const passes =
      donor && stated.alpha !== false && donor.width === result.field.width && donor.height === result.field.height;
    const field = passes ? withAlphaOf(result.field, donor) : result.field;
    return {
      description: result.description ?? shape.description,
      field: grid ? joinCells(field, grid) : field,
      encoding: result.encoding,
      verbatim: stated.verbatim,
    };
  } catch (error) {
    throw blame(error, "failed", `${who} failed. `, place);
  }
}

/** What a kernel or process made. */
export interface Made extends Pick<MapValue, "field" | "encoding"> {
  /** Where a source has added to it. */
  readonly description?: MapValue["description"];
  /** The first input, where it has been stored along the way. */
  readonly first?: Field | undefined;
}

async function runKernel(
  { plugin, outline: shape, inputs, encoding, ifNaN }: Invocation,
  context: MapContext,
): Promise<Made> {
  const { output, props, grid, first = "" } = shape;
  const readers = Object.entries(inputs).map(([name, map]) => [name, { ...map, edge: plugin.inputs?.[name]?.edge }]);
  const size = { ...output, cells: grid ? grid.columns * grid.rows : 1 };
  // What a kernel reads from a file is not among its properties.
  const readsFiles = Object.values(plugin.props ?? {}).some(({ type }) => type === "file" || type === "image");
  const identity = readsFiles ? undefined : ([plugin, context.engine.id, props, output] as const);
  const kernel = (pixel: Pixel & Pick<KernelContext, "inputs">) =>
    plugin.kernel?.({ ...pixel, props, output }) as KernelResult;
  const traced = formula(size, Object.fromEntries(readers), kernel, { ifNaN, identity });
  const field = await settleInputs(traced, context);
  return { field, encoding, first: field.inputs[first]?.field };
}
