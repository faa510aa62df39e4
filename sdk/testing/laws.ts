import { type PluginDeclaration, TexmillError } from "texmill";
import type { DescribedRaster } from "../maps.js";
import type { AnyPlugin } from "../plugin.js";
import { assertClose } from "./arrays.js";
import { type RunPluginOptions, runPlugin, withPluginHost } from "./run-plugin.js";
import { roll, sampleMap } from "./sample-maps.js";

const MEANINGS = {
  tiling: "rolling tiling inputs rolls the result",
  threads: "the thread count changes no byte",
  sizes: "1x1 and odd sizes give finite values, with and without alpha and tiling",
  flat: "inputs that are all 0, or all 1, give finite values",
  cancellation: "a cancelled run ends as cancelled",
};

/** A law that every plugin should keep. */
export type Law = keyof typeof MEANINGS;

export interface LawOptions extends RunPluginOptions {
  /** Laws that do not apply: `tiling`, say, for a plugin whose result depends on the position. */
  readonly skip?: readonly Law[] | undefined;
  /** How far a rolled result may differ. Default: 1e-4. */
  readonly tolerance?: number | undefined;
}

/** Just large enough for the host to start its threads. */
const THREADED_SIZE = [1031, 515] as const;

function assertFinite({ data }: { data: ArrayLike<number> }): void {
  for (let index = 0; index < data.length; index++) {
    if (!Number.isFinite(data[index])) throw new Error(`The result holds ${data[index]}.`);
  }
}

function createLaws(
  plugin: AnyPlugin | string,
  declaration: PluginDeclaration,
  options: LawOptions,
): Record<Law, () => Promise<void>> {
  const open = Object.entries(declaration.inputs).filter(([name]) => options.inputs?.[name] === undefined);
  const sizeProp = Object.keys(declaration.props).find(
    (name) => name === "size" && declaration.props[name]?.type === "size",
  );
  const inputsAt = ([width, height]: readonly [number, number], alpha = false) =>
    open.map(([, input], at) =>
      (input.list ? [at, at + 7] : [at]).map((seed) => sampleMap(input, width, height, seed, alpha)),
    );
  type Maps = ReturnType<typeof inputsAt>;
  const change = (maps: Maps, how: (map: DescribedRaster) => DescribedRaster) => maps.map((items) => items.map(how));
  const run = ([width, height]: readonly [number, number], maps: Maps, more: RunPluginOptions = {}) => {
    const props = { ...(sizeProp && { [sizeProp]: `${width}x${height}` }), ...options.props };
    const named = open.map(([name, { list }], at) => [name, list ? maps[at] : maps[at]?.[0]]);
    return runPlugin(plugin, {
      ...options,
      props,
      inputs: { ...Object.fromEntries(named), ...options.inputs },
      ...more,
    });
  };

  return {
    async tiling() {
      if (open.length === 0) return;
      const maps = inputsAt([48, 40], true);
      const [still, moved] = [
        await run([48, 40], maps),
        await run(
          [48, 40],
          change(maps, (map) => roll(map, 13, 29)),
        ),
      ];
      assertClose(moved, roll(still, 13, 29), options.tolerance ?? 1e-4);
    },
    async threads() {
      const maps = inputsAt(THREADED_SIZE);
      const alone = await run(THREADED_SIZE, maps, { threads: 1 });
      const shared = await run(THREADED_SIZE, maps, { threads: 3 });
      if (!alone.data.every((value, index) => Object.is(value, shared.data[index]))) assertClose(shared, alone, 0);
    },
    async sizes() {
      for (const size of [
        [1, 1],
        [1, 7],
        [7, 1],
        [3, 5],
        [37, 19],
      ] as const) {
        assertFinite(await run(size, inputsAt(size)));
        assertFinite(
          await run(
            size,
            change(inputsAt(size, true), (map) => ({ ...map, tile: "none" })),
          ),
        );
      }
    },
    async flat() {
      for (const value of [0, 1]) {
        assertFinite(
          await run(
            [8, 8],
            change(inputsAt([8, 8], true), (map) => ({ ...map, data: map.data.fill(value) })),
          ),
        );
      }
    },
    async cancellation() {
      const controller = new AbortController();
      const onProgress: RunPluginOptions["onProgress"] = (progress) =>
        progress.map === declaration.id && controller.abort();
      const outcome = await run([64, 64], inputsAt([64, 64]), { signal: controller.signal, onProgress }).catch(
        (error: unknown) => error,
      );
      if (!(outcome instanceof TexmillError && outcome.code === "cancelled")) {
        throw new Error(outcome instanceof Error ? outcome.message : "It finished although it was cancelled.");
      }
    },
  };
}

/**
 * Holds a plugin, or the one with this id, to the laws that every plugin should keep, and throws if it breaks any.
 * Inputs that `options` leave out get sample maps, and a `size` property gets the size being tried.
 */
export async function checkLaws(plugin: AnyPlugin | string, options: LawOptions = {}): Promise<void> {
  const declaration = await withPluginHost(plugin, options, async (host, id) => {
    const found = (await host.plugins()).find((candidate) => candidate.id === id);
    if (!found) throw new Error(`There is no plugin ${JSON.stringify(id)}.`);
    return found;
  });
  const missing = Object.entries(declaration.props).find(
    ([name, prop]) =>
      prop.default === undefined && !prop.optional && options.props?.[name] === undefined && name !== "size",
  );
  if (missing)
    throw new Error(
      `${declaration.id} needs the property "${missing[0]}". Give it one: checkLaws(plugin, { props: { ${missing[0]}: … } }).`,
    );
  const broken: string[] = [];
  const all = Object.keys(declaration.results ?? {});
  for (const result of options.result === undefined && all.length > 0 ? all : [options.result]) {
    const who = [declaration.id, result].filter(Boolean).join(".");
    for (const [law, check] of Object.entries(createLaws(plugin, declaration, { ...options, result }))) {
      if (options.skip?.includes(law as Law)) continue;
      await check().catch((error: Error) =>
        broken.push(`${who} breaks the law "${law}": ${MEANINGS[law as Law]}. ${error.message}`),
      );
    }
  }
  if (broken.length > 0) throw new Error([...broken, "List a law that does not apply under `skip`."].join("\n"));
}
