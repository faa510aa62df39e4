import type { Description, Size } from "../../sdk/description.js";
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
import { gathered, inputAt, pickResult } from "../registry/sockets.js";
import type { Invocation, Invoke, Made, MapContext, Result } from "./context.js";
import { contentOf, createFloatMap, isFloatMap } from "./float-map.js";
import { renderPlanes } from "./materialize.js";
import { createProcessContext } from "./process-context.js";

/** Calls a plugin's `process` on private copies of its inputs: once, or once for each cell of a sheet. */
export async function runProcess(invocation: Invocation, context: MapContext, invoke: Invoke): Promise<Made[]> {
  const { plugin, inputs, wanted, ifNaN } = invocation;
  const { grid } = invocation.results[0].described;
  const quiet = { ...context, watch: context.throwIfCancelled };
  const copies: [string, MapValue, Float32Array[]][] = [];
  for (const [name, map] of Object.entries(inputs)) {
    // Alpha is read from the input again afterwards.
    const isLast = invocation.isLastReader && Object.keys(inputs).length === 1 && map.field.channels % 2 === 1;
    copies.push([name, map, await renderPlanes(map.field, quiet, isLast)]);
  }
  const partOf = (planes: Float32Array[], { width, height }: Size, cell: number) =>
    planes.map((plane) => plane.subarray(cell * width * height, (cell + 1) * width * height));

  const runCell = async (cell: number, own: MapContext) => {
    const maps = copies.map(([key, { description, encoding }, planes]): [string, FloatMap] => [
      key,
      createFloatMap(description, partOf(planes, description, cell), encoding, inputAt(plugin, key)?.components === 2),
    ]);
    context.enter(context.place);
    const given = gathered(plugin, Object.fromEntries(maps));
    const { columns, rows } = grid ?? { columns: 1, rows: 1 };
    const place = { column: cell % columns, row: Math.floor(cell / columns), columns, rows };
    const returned = await callProcess(plugin, {
      ...createProcessContext(invocation, given, own, invoke),
      cell: place,
    });
    context.throwIfCancelled();
    return wanted.map((result) => receive(pickResult(returned, result.name) as ProcessResult, result, own.allocator));
  };
  const checked = (made: Made, field: Field) => ({
    ...made,
    field: mapField(field, (value) => value, { ifNaN, identity: [runProcess] }),
  });

  if (!grid) return (await runCell(0, context)).map((made) => checked(made, made.field));
  const cells = grid.columns * grid.rows;
  const sheets: { made: Made; planes: Float32Array[] }[] = [];
  for (let cell = 0; cell < cells; cell++) {
    // A finding for each of hundreds of cells would bury everything else.
    const note: MapContext["note"] = (found) =>
      cell === 0 && context.note({ ...found, message: `In the first cell: ${found.message}` });
    const allocator = new Allocator(context.engine.buffers);
    const watch = (fraction: number) => context.watch((cell + fraction) / cells);
    for (const [index, made] of (await runCell(cell, { ...context, allocator, note, watch })).entries()) {
      const { width, height, channels } = made.field;
      sheets[index] ??= {
        made,
        planes: Array.from({ length: channels }, () => context.allocator.floats(width * height * cells)),
      };
      const { planes } = sheets[index];
      if (channels !== planes.length)
        throw new RangeError("It gave the cells of one sheet different numbers of channels.");
      await context.engine.renderPlanes(made.field, partOf(planes, made.field, cell), context.throwIfCancelled);
    }
    allocator.close();
  }
  return sheets.map(({ made, planes }) => checked(made, planarField({ ...made.field, cells }, planes)));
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
function receive(result: ProcessResult | undefined, { described, encoding }: Result, allocator: Allocator): Made {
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
    const { kind } = value.description;
    const isRicher = !described.stated.kind && output.kind === "height" && (kind === "normal" || kind === "color");
    const own = kind === output.kind || isRicher;
    return {
      field: value.field,
      encoding: own ? value.encoding : encoding,
      kind: result.components === 2 ? "data" : isRicher ? kind : undefined,
    };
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
