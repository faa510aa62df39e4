import type { Description } from "../../sdk/description.js";
import type { DescribedRaster, FloatMap } from "../../sdk/maps.js";
import type { Plugin } from "../../sdk/plugin.js";
import type { ProcessContext, ProcessResult } from "../../sdk/process.js";
import { checkRaster } from "../base/samples.js";
import { sizeText } from "../base/wording.js";
import { Allocator } from "../engine/buffers.js";
import { type Field, planarField, storedField } from "../engine/field.js";
import { mapField } from "../maps/formula.js";
import { type MapValue, storedEncoding } from "../maps/value.js";
import { checkCell, checkOutput } from "../plan/describe.js";
import type { Invocation, Made, MapContext } from "./context.js";
import { contentOf, createFloatMap, isFloatMap } from "./float-map.js";
import { renderPlanes } from "./materialize.js";
import { createProcessContext, type Invoke } from "./process-context.js";

/** Calls a plugin's `process` on private copies of its inputs: once, or once for each cell of a sheet. */
export async function runProcess(invocation: Invocation, context: MapContext, invoke: Invoke): Promise<Made> {
  const { plugin, inputs, described, ifNaN } = invocation;
  const { output, grid } = described;
  const quiet = { ...context, watch: context.throwIfCancelled };
  const copies: [string, MapValue, Float32Array[]][] = [];
  for (const [name, map] of Object.entries(inputs)) copies.push([name, map, await renderPlanes(map.field, quiet)]);

  const runCell = async (cell: number, own: MapContext) => {
    const maps = copies.map(([name, { description, encoding }, planes]): [string, FloatMap] => {
      const pixels = description.width * description.height;
      return [
        name,
        createFloatMap(
          description,
          planes.map((plane) => plane.subarray(cell * pixels, (cell + 1) * pixels)),
          encoding,
        ),
      ];
    });
    context.enter(context.place);
    const result = await callProcess(plugin, createProcessContext(invocation, Object.fromEntries(maps), own, invoke));
    context.throwIfCancelled();
    return receive(result, invocation, own.allocator);
  };
  const checked = (field: Field) => mapField(field, (value) => value, { ifNaN, identity: [runProcess] });

  if (!grid) {
    const made = await runCell(0, context);
    return { ...made, field: checked(made.field) };
  }
  const cells = grid.columns * grid.rows;
  const pixels = output.width * output.height;
  let [planes, encoding]: [Float32Array[], Made["encoding"]] = [[], invocation.encoding];
  for (let cell = 0; cell < cells; cell++) {
    // A finding for each of hundreds of cells would bury everything else.
    const note: MapContext["note"] = (found) =>
      cell === 0 && context.note({ ...found, message: `In the first cell: ${found.message}` });
    const allocator = new Allocator(context.engine.buffers);
    const made = await runCell(cell, {
      ...context,
      allocator,
      note,
      watch: (fraction) => context.watch((cell + fraction) / cells),
    });
    if (cell === 0)
      planes = Array.from({ length: made.field.channels }, () => context.allocator.floats(pixels * cells));
    if (made.field.channels !== planes.length)
      throw new RangeError("It gave the cells of one sheet different numbers of channels.");
    const into = planes.map((plane) => plane.subarray(cell * pixels, (cell + 1) * pixels));
    await context.engine.renderPlanes(made.field, into, context.throwIfCancelled);
    encoding = made.encoding;
    allocator.close();
  }
  return { field: checked(planarField({ ...output, cells }, planes)), encoding };
}

/** Fails a `process` that returns while its steps are still at work, since its result would be half made. */
async function callProcess(plugin: Plugin, context: ProcessContext): Promise<ProcessResult | undefined> {
  const pending = new Map<Promise<unknown>, string>();
  const followed = <Name extends "compute" | "run" | "parallel">(name: Name) =>
    ((...args: unknown[]) => {
      const step = (context[name] as (...args: unknown[]) => Promise<unknown>)(...args);
      const forget = () => pending.delete(step);
      pending.set(step, name);
      step.then(forget, forget);
      return step;
    }) as ProcessContext[Name];
  const steps = { compute: followed("compute"), run: followed("run"), parallel: followed("parallel") };
  try {
    const result = await plugin.process?.({ ...context, ...steps });
    const [unfinished] = pending.values();
    if (unfinished) throw new Error(`Its process returned before ${unfinished}() had ended. Write await before it.`);
    return result;
  } finally {
    await Promise.allSettled(pending.keys());
  }
}

/** Checks what a `process` returned. */
function receive(result: ProcessResult | undefined, { described, encoding }: Invocation, allocator: Allocator): Made {
  const { output } = described;
  if (!isFloatMap(result) && !(typeof result === "object" && result !== null && "data" in result)) {
    throw new TypeError("Its process must return a map, such as one from createMap.");
  }
  if (result.width !== output.width || result.height !== output.height) {
    throw new RangeError(
      `It returned a map of ${sizeText(result)}, but its result is ${sizeText(output)}. State another size under output.`,
    );
  }
  if (isFloatMap(result)) {
    const { value } = contentOf(result);
    return { field: value.field, encoding: value.description.kind === output.kind ? value.encoding : encoding };
  }
  checkRaster(result);
  const description = refine(output, result);
  const field = storedField(allocator.adopt(result));
  return { field, encoding: storedEncoding(description), ...(described.grid ? {} : { description }) };
}

function refine(output: Description, { kind, coords, space, tile, bits, cell }: DescribedRaster): Description {
  const description = { ...output, ...checkOutput({ kind, coords, space, tile, bits, cell }) } as Description;
  checkCell(description);
  return description;
}
