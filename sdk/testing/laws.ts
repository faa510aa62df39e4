import { type PluginDeclaration, TexmillError } from "texmill";
import type { Plugin } from "../plugin.js";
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
  plugin: Plugin | string,
  declaration: PluginDeclaration,
  options: LawOptions,
): Record<Law, () => Promise<void>> {
  const open = Object.entries(declaration.inputs).filter(([name]) => options.inputs?.[name] === undefined);
  const sizeProp = Object.keys(declaration.props).find(
    (name) => name === "size" && declaration.props[name]?.type === "size",
  );
  const inputsAt = ([width, height]: readonly [number, number], alpha = false) =>
    Object.fromEntries(open.map(([name, input], seed) => [name, sampleMap(input, width, height, seed, alpha)]));
  type Maps = ReturnType<typeof inputsAt>;
  const change = (maps: Maps, how: (map: Maps[string]) => Maps[string]) =>
    Object.fromEntries(Object.entries(maps).map(([name, map]) => [name, how(map)]));
  const run = ([width, height]: readonly [number, number], maps: Maps, more: RunPluginOptions = {}) => {
    const props = { ...(sizeProp && { [sizeProp]: `${width}x${height}` }), ...options.props };
    return runPlugin(plugin, { ...options, props, inputs: { ...maps, ...options.inputs }, ...more });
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
        progress.plugin === declaration.id && controller.abort();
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
export async function checkLaws(plugin: Plugin | string, options: LawOptions = {}): Promise<void> {
  const declaration = await withPluginHost(plugin, options, async (host, id) => {
    const found = (await host.plugins()).find((candidate) => candidate.id === id);
    if (!found) throw new Error(`There is no plugin ${JSON.stringify(id)}.`);
    return found;
  });
  const broken: string[] = [];
  for (const [law, check] of Object.entries(createLaws(plugin, declaration, options))) {
    if (options.skip?.includes(law as Law)) continue;
    await check().catch((error: Error) =>
      broken.push(`${declaration.id} breaks the law "${law}": ${MEANINGS[law as Law]}. ${error.message}`),
    );
  }
  if (broken.length > 0) throw new Error([...broken, "List a law that does not apply under `skip`."].join("\n"));
}
