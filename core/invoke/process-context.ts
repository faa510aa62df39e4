import type { Description, Kind } from "../../sdk/description.js";
import type { Sampler } from "../../sdk/kernel/sampler.js";
import type { FloatMap } from "../../sdk/maps.js";
import type { MapOptions, ProcessContext } from "../../sdk/process.js";
import type { Path } from "../base/errors.js";
import { checkSize } from "../base/limits.js";
import { quote } from "../base/wording.js";
import { shown } from "../files/paths.js";
import { convert } from "../maps/convert.js";
import { type FormulaInput, formula } from "../maps/formula.js";
import type { MapValue } from "../maps/value.js";
import { connectInputs, findPlugin } from "../plan/calls.js";
import { openProps } from "../plan/file-props.js";
import { parseConstant, parseProps } from "../registry/props.js";
import { BUILT_IN } from "../registry/registry.js";
import type { Invocation, Invoke, MapContext } from "./context.js";
import { contentOf, createFloatMap, discardMap } from "./float-map.js";
import { renderPlanes } from "./materialize.js";
import { openImage } from "./read-image.js";
import { openMesh } from "./read-mesh.js";
import { taskContext } from "./task-context.js";

const MOST_NESTED_RUNS = 32;

function refuse(message: string): never {
  throw new Error(message);
}

/** Everything that a plugin's `process` can ask of the host. */
export function createProcessContext(
  { plugin, results, wanted, readAs }: Invocation,
  inputs: Readonly<Record<string, FloatMap>>,
  context: MapContext,
  invoke: Invoke,
): Omit<ProcessContext, "cell"> {
  const { output, props } = results[0].described;
  const encodingOf = (kind: Kind) =>
    (results.find(({ described }) => described.output.kind === kind) ?? results[0]).encoding;
  const { registry, place, nesting = 0 } = context;
  // Steps say nothing of how far the whole has come, so they only look for cancellation.
  const step: MapContext = { ...context, watch: context.throwIfCancelled, nesting: nesting + 1 };

  const opening: Parameters<typeof openProps>[1] = {
    files: context.files,
    openImage: (path, options) => openImage(path, options, context),
    openMesh: (path, files) => openMesh(path, files, context),
  };

  const describe = ({
    width = output.width,
    height = output.height,
    kind = output.kind,
    tile = output.tile,
  }: MapOptions): Description => {
    checkSize({ width, height }, context.maxPixels);
    return { ...output, width, height, kind, tile, cell: undefined };
  };

  const problem = (message: string, file?: string) => ({
    ...place,
    ...(file && { file: shown(context.files, file) }),
    message: String(message),
  });

  return {
    inputs,
    props,
    output,
    readAs,
    wanted: new Set(wanted.flatMap(({ name }) => name ?? [])) as Set<never>,

    createMap(options) {
      if (![1, 2, 3, 4].includes(options?.channels)) throw new RangeError("createMap needs { channels } from 1 to 4.");
      const description = describe(options);
      const planes = Array.from({ length: options.channels }, () =>
        context.allocator.floats(description.width * description.height, true),
      );
      return createFloatMap(description, planes, encodingOf(description.kind)) as never;
    },

    ...taskContext(plugin, output, context, context.throwIfCancelled),

    async compute(maps, kernel, options = {}) {
      const description = describe(options);
      const readers = Object.entries(maps).map(([name, map]): [string, FormulaInput] => [
        name,
        { ...contentOf(map).value, edge: options.edge, components: map.components },
      ]);
      const traced = kernel as (context: { inputs: Readonly<Record<string, Sampler>> }) => number;
      const field = formula({ ...description, cells: 1 }, Object.fromEntries(readers), traced);
      return createFloatMap(
        description,
        options.store === false ? field : await renderPlanes(field, step),
        encodingOf(description.kind),
        field.isPair,
      ) as never;
    },

    async run(id, given, written = {}, { store } = {}) {
      if (nesting >= MOST_NESTED_RUNS) refuse(`Plugins may run each other at most ${MOST_NESTED_RUNS} deep.`);
      const found = findPlugin(registry.originOf(plugin).builtIn ? BUILT_IN + id : id, registry, refuse);
      const { plugin: other, result } = found as NonNullable<typeof found>;
      if (registry.originOf(other).project)
        refuse(`${other.id} is a project, which only a project or a chain can use.`);
      const resolve = (value: FloatMap | number | string, path: Path) =>
        typeof value === "object"
          ? contentOf(value).value
          : (parseConstant(value) ?? refuse(`The input ${quote(path[1])} must be a map, a number or a colour.`));
      const connected = connectInputs<FloatMap | number | string, MapValue>(other, given, resolve, refuse) ?? {};
      const parsed = parseProps(id, registry.propsOf(other), written, refuse) ?? {};
      const opened = await openProps({ plugin: other, props: parsed, base: context.base }, opening);
      const [map] = (await invoke({ plugin: other, props: opened }, connected, step, [result])) as [MapValue];
      context.enter(place);
      const { description, field, encoding } = convert(map, map.description.kind, encodingOf(map.description.kind));
      return createFloatMap(description, store === false ? field : await renderPlanes(field, step), encoding);
    },

    discard(...maps) {
      // An input of one cell is part of the whole sheet's copy, which this cell's allocator does not hold.
      const arrays = maps.flatMap((map) => ("channel" in map ? discardMap(map) : [map.data]));
      for (const { buffer } of arrays) context.allocator.release(buffer);
    },

    progress: (fraction) => context.watch(Math.max(0, Math.min(1, fraction || 0))),
    warn: (message, file) => context.warn(problem(message, file)),
    note: (message, file) => context.note(problem(message, file)),
    throwIfCancelled: context.throwIfCancelled,
  };
}
