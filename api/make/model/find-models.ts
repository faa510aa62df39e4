// Turns each mesh among the sources into the sets to bake.
import { invalid, TexmillError } from "../../../core/base/errors.js";
import type { Files } from "../../../core/base/files.js";
import { quote } from "../../../core/base/wording.js";
import { identity, shown, stem } from "../../../core/files/paths.js";
import type { Source } from "../../batch/sources.js";
import { needText } from "../../options.js";
import type { Scope } from "../../scope.js";
import { isMadeScene } from "../gltf-document.js";
import type { MakeOptions } from "../options.js";
import type { Material, Settings } from "../settings.js";
import { findSets } from "./find-sets.js";
import { Meshes, type Model } from "./model.js";
import { nameSets } from "./name-sets.js";

const modelName = (path: string) => stem(path).replace(/(?<=.)[ ._-](lo|low|lp)(_?poly)?$/i, "");

/** The command line gives numbers as text, and the project should have them as numbers. */
function bakeProps({ size = 2048, distance, match, samples }: MakeOptions): Model["props"] {
  const typed = (value: unknown) => (/^\d+(\.\d+)?$/.test(String(value)) ? Number(value) : value);
  const props = { size: typed(size), distance: typed(distance), match, samples: typed(samples) };
  return Object.fromEntries(Object.entries(props).filter(([, value]) => value !== undefined));
}

function needFile(files: Files, option: "high" | "cage", given: string | undefined): string | undefined {
  if (given === undefined) return undefined;
  const path = files.path.resolve(needText(quote(option), given, '"sculpt.obj"'));
  if (files.stat(path)?.type === "file") return path;
  throw invalid(`There is no such file. Give --${option} the path of a model.`, { file: shown(files, path) });
}

/** The first such name that is not a source's, nor that of a model which `make` has not written. */
async function scenePath(files: Files, outDir: string, name: string, sources: readonly string[]): Promise<string> {
  for (let count = 0; ; count++) {
    const path = files.path.resolve(outDir, `./${name}${count ? `_baked${count > 1 ? count : ""}` : ""}.gltf`);
    if (!files.stat(path)) return path;
    const isSource = sources.some((source) => identity(files, source) === identity(files, path));
    if (!isSource && (await isMadeScene(files, path))) return path;
  }
}

/** The sets of each source. A mesh that cannot be read gives one with a `failure`, unless it is the only source. */
export async function findModels(
  scope: Scope,
  sources: readonly Source[],
  isAlone: boolean,
  { engine }: Settings,
  options: MakeOptions,
): Promise<Map<Source, Material[]>> {
  const { files } = scope;
  const [high, cage] = [needFile(files, "high", options.high), needFile(files, "cage", options.cage)];
  const [props, meshes] = [bakeProps(options), new Meshes(high)];
  const inputs = [...sources.map(({ path }) => path), high, cage].filter((path) => path !== undefined);

  const materialsOf = async (source: Source, name: string): Promise<Material[]> => {
    const { path: low, outDir } = source;
    const { sets, notes, warnings } = findSets((await meshes.read(scope, low)).result.parts, shown(files, low));
    const model: Model = {
      ...{ name, props, meshes, notes, warnings },
      files: { low, high, cage },
      sets: nameSets(name, sets, engine),
      made: new Map(),
      scene: engine.preview && (await scenePath(files, outDir, name, inputs)),
    };
    return model.sets.map((set) => ({
      ...source,
      name: set.name,
      udim: set.udim,
      isLarge: true,
      bake: { model, set },
    }));
  };

  // A glob finds the high mesh and the cage too.
  const lows = sources.filter(({ path }) => path !== high && path !== cage);
  const found = new Map<Source, Material[]>(sources.map((source) => [source, []]));
  for (const source of lows.length > 0 ? lows : sources) {
    const name = options.name ?? modelName(source.path);
    const fail = (failure: unknown) => {
      if (isAlone || !(failure instanceof TexmillError) || /cancelled|timeout/.test(failure.code)) throw failure;
      return [{ ...source, name, failure }];
    };
    found.set(source, await materialsOf(source, name).catch(fail));
  }
  return found;
}
