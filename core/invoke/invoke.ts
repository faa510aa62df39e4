import type { KernelResult, Pixel } from "../../sdk/kernel/trace.js";
import type { KernelContext } from "../../sdk/plugin.js";
import { blame } from "../base/errors.js";
import { subject } from "../base/wording.js";
import { joinCells } from "../maps/cells.js";
import { formula, withAlphaOf } from "../maps/formula.js";
import { type MapValue, storedEncoding } from "../maps/value.js";
import type { Call } from "../plan/describe.js";
import { describeCall } from "../plan/describe.js";
import type { Constant } from "../registry/props.js";
import { adaptInputs, workingEncoding } from "./adapt.js";
import type { Invocation, Made, MapContext } from "./context.js";
import { materialize, settleInputs } from "./materialize.js";
import { runProcess } from "./process.js";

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
    await context.lifecycle.initialize(plugin);
    const descriptions = Object.entries(given).map(([name, map]) => [name, "field" in map ? map.description : map]);
    const described = await describeCall(call, Object.fromEntries(descriptions), context);
    const { first = "", grid, stated } = described;

    // A process gets a copy of its input, and alpha is read from it again afterwards.
    const source = given[first] as MapValue | undefined;
    const readTwice = source && plugin.process && source.field.channels % 2 === 0;
    const ready = readTwice
      ? { ...given, [first]: { ...source, field: await materialize(source.field, context) } }
      : given;
    const inputs = adaptInputs(plugin, ready, described);
    // A result is read the way the first input was handed over, unless the plugin names a kind.
    const encoding = stated.kind
      ? workingEncoding(plugin)
      : (inputs[first]?.encoding ?? storedEncoding(described.output));
    const invocation = { ...call, described, inputs, encoding, ifNaN };

    const result = plugin.kernel
      ? await runKernel(invocation, context)
      : await runProcess(invocation, { ...context, place }, invoke);
    if (inputs[first] && described.output.kind === "height" && result.field.channels > 2) {
      const message = `${who} gave RGB for a height, which keeps only its luma. For colour, declare output: { kind: "color" }.`;
      context.warn({ ...place, message });
    }
    const donor = result.first ?? inputs[first]?.field;
    const passes =
      donor && stated.alpha !== false && donor.width === result.field.width && donor.height === result.field.height;
    const field = passes ? withAlphaOf(result.field, donor) : result.field;
    return {
      description: result.description ?? described.description,
      field: grid ? joinCells(field, grid) : field,
      encoding: result.encoding,
      verbatim: stated.verbatim,
    };
  } catch (error) {
    throw blame(error, "failed", `${who} failed. `, place);
  }
}

async function runKernel(
  { plugin, described, inputs, encoding, ifNaN }: Invocation,
  context: MapContext,
): Promise<Made> {
  const { output, props, grid, first = "" } = described;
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
