import type { Kind } from "../../sdk/description.js";
import type { Sampler } from "../../sdk/kernel/sampler.js";
import type { KernelResult, Pixel } from "../../sdk/kernel/trace.js";
import { blame } from "../base/errors.js";
import { subject } from "../base/wording.js";
import type { Field } from "../engine/field.js";
import { joinCells } from "../maps/cells.js";
import { formula, withAlphaOf } from "../maps/formula.js";
import type { MapValue } from "../maps/value.js";
import { storedEncoding } from "../maps/value.js";
import type { CallDescription } from "../plan/describe.js";
import { describeCall } from "../plan/describe.js";
import { namesFiles } from "../plan/file-props.js";
import { gathered, inputAt, pickResult } from "../registry/sockets.js";
import { adaptInputs, workingEncoding } from "./adapt.js";
import type { Invocation, Invoke, Made, MapContext, Result } from "./context.js";
import { materialize, settleInputs } from "./materialize.js";
import { runProcess } from "./process.js";

/** A kernel's result is a formula, which costs nothing until its pixels are needed. */
export const invoke: Invoke = async (call, given, context, names) => {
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
    const all: Omit<Result, "encoding">[] = [];
    for (const name of plugin.results ? Object.keys(plugin.results) : [undefined])
      all.push({
        name,
        described: await describeCall({ ...call, result: name }, Object.fromEntries(descriptions), context),
      });
    const { described: leading } = all[0] as Result;
    const { first = "" } = leading;

    // A process gets a copy of its input, and alpha is read from it again afterwards.
    const source = given[first] as MapValue | undefined;
    const readTwice = source && plugin.process && source.field.channels % 2 === 0;
    const ready = readTwice
      ? { ...given, [first]: { ...source, field: await materialize(source.field, context) } }
      : given;
    const inputs = adaptInputs(plugin, ready, leading);
    // A result is read the way the first input was handed over, unless the plugin names a kind.
    const encodingOf = ({ stated, output }: CallDescription) =>
      stated.kind ? workingEncoding(plugin) : (inputs[first]?.encoding ?? storedEncoding(output));
    const results = all.map((result) => ({ ...result, encoding: encodingOf(result.described) })) as [Result];
    const wanted = names.map((name) => results.find((result) => result.name === name) as Result);
    const invocation = { ...call, inputs, results, wanted, ifNaN };

    const own = { ...context, place };
    const made = plugin.process ? await runProcess(invocation, own, invoke) : [];
    for (const result of plugin.process ? [] : wanted) made.push(await runKernel(invocation, result, own));
    const warn = (message: string) => context.warn({ ...place, message: `${who} ${message}` });
    return made.map((result, index) => finish(result, wanted[index] as Result, inputs[first]?.field, warn));
  } catch (error) {
    throw blame(error, "failed", `${who} failed. `, place);
  }
};

/** Gives what a plugin made its description, the first input's alpha, and its place on a sheet. */
function finish(
  made: Made,
  { name, described }: Result,
  first: Field | undefined,
  warn: (message: string) => void,
): MapValue {
  const { stated, grid, output } = described;
  const advice = (kind: Kind) => `${name === undefined ? "output" : `results.${name}`}: { kind: "${kind}" }`;
  const isTooRich = first && output.kind === "height" && made.field.channels > 2;
  const kind = !stated.kind && (isTooRich || made.kind === "data") ? made.kind : undefined;
  if (kind && kind !== "data")
    warn(`gave a ${kind} map for a height. Declare ${advice(kind)}, so that later steps can be checked.`);
  else if (!kind && isTooRich)
    warn(`gave RGB for a height, which keeps only its luma. For colour, declare ${advice("color")}.`);
  const donor = made.first ?? first;
  const passes =
    donor && stated.alpha !== false && donor.width === made.field.width && donor.height === made.field.height;
  const field = passes ? withAlphaOf(made.field, donor) : made.field;
  return {
    description: made.description ?? (kind ? { ...described.description, kind } : described.description),
    field: grid ? joinCells(field, grid) : field,
    encoding: made.encoding,
    verbatim: stated.verbatim,
  };
}

async function runKernel(
  { plugin, inputs, ifNaN }: Invocation,
  { name, described, encoding }: Result,
  context: MapContext,
): Promise<Made> {
  const { output, props, grid, first = "" } = described;
  const readers = Object.entries(inputs).map(([key, map]) => {
    const { edge, components } = inputAt(plugin, key) ?? {};
    return [key, { ...map, edge, components }];
  });
  const size = { ...output, cells: grid ? grid.columns * grid.rows : 1 };
  // What a kernel reads from a file is not among its properties.
  const readsFiles = Object.values(plugin.props ?? {}).some(namesFiles);
  const identity = readsFiles ? undefined : ([plugin, context.engine.id, props, output, name] as const);
  const wanted = new Set(name === undefined ? [] : [name]) as Set<never>;
  const kernel = ({ inputs: samplers, ...pixel }: Pixel & { inputs: Readonly<Record<string, Sampler>> }) =>
    pickResult(
      plugin.kernel?.({ ...pixel, inputs: gathered(plugin, samplers), props, output, wanted }),
      name,
    ) as KernelResult;
  const traced = formula(size, Object.fromEntries(readers), kernel, { ifNaN, identity });
  const field = await settleInputs(traced, context);
  return { field, encoding, first: field.inputs[first]?.field, kind: traced.isPair ? "data" : undefined };
}
