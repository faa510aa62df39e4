// The command is told by its flags which files are meshes, a scan or a set. An editor gets them all in one heap.
import { invalid, TexmillError } from "../../core/base/errors.js";
import type { Files } from "../../core/base/files.js";
import { basename, dirname, extname, portable, stem } from "../../core/files/paths.js";
import { isZip } from "../../core/files/zip.js";
import { readZipDirectory } from "../../core/files/zip-directory.js";
import { findMaterials } from "../make/find-materials.js";
import type { MakeOptions } from "../make/options.js";
import { isLightFile } from "../make/scan.js";
import type { Material, Settings } from "../make/settings.js";
import { isMeshPath } from "../meshes.js";
import type { Scope } from "../scope.js";

/** What a material is made from. Paths are relative to the editor's folder. */
export interface Origin extends Pick<MakeOptions, "from" | "roles" | "cell"> {
  /** A file, a folder or a zip. */
  readonly source: string;
  /** Stands in for the source's own name. */
  readonly name?: string | undefined;
  /** Which of its materials, counted from 0. */
  readonly material?: number | undefined;
}

const DEEPEST = 5;
const MESH_ROLES = {
  cage: /(^|[ ._-])cage($|[ ._-])/i,
  low: /(^|[ ._-])(lo|low|lp)(_?poly)?($|[ ._-])/i,
  high: /(^|[ ._-])(hi|high|hp)(_?poly)?($|[ ._-])/i,
};

/** A file, or all those in a folder or a zip. A zip among them stays one file. */
function filesIn(files: Files, path: string, depth = 0): string[] {
  // A damaged zip would look empty.
  if (depth === 0 && isZip(files, path)) readZipDirectory(files, path);
  else if (files.stat(path)?.type !== "folder") return [path];
  const names = depth < DEEPEST ? files.list(path).filter((name) => !/^(\.|__MACOSX$)/.test(name)) : [];
  return names.flatMap((name) => filesIn(files, files.path.resolve(path, `./${name}`), depth + 1));
}

/** By what the user has said, then by name, then by size. */
function castMeshes(files: Files, meshes: readonly string[], stated: ReadonlyMap<string, string>) {
  const sizeOf = (path: string) => files.stat(path)?.size ?? 0;
  const free = meshes.filter((path) => !stated.has(path)).sort((a, b) => sizeOf(a) - sizeOf(b));
  const take = (index: number) => (index < 0 ? undefined : free.splice(index, 1)[0]);
  const [cage, low, high] = Object.entries(MESH_ROLES).map(
    ([role, pattern]) =>
      meshes.find((path) => stated.get(path) === role) ?? take(free.findIndex((path) => pattern.test(stem(path)))),
  );
  const isTold = meshes.some((path) => stated.get(path) === "low") || (high !== undefined && meshes.length > 1);
  const source = low ?? take(0);
  const partner = high ?? (free.length === 1 ? free[0] : undefined);
  return { isTold, low: source ?? high, high: source && partner, cage };
}

/** The materials that `make` finds in a source, and the images and meshes that it holds. Paths are absolute. */
export async function findMaterialsIn(scope: Scope, origin: Origin, settings: Settings) {
  const [{ files }, { formats, engine }] = [scope, settings];
  const [path, outDir] = [files.path.resolve(origin.source), files.path.resolve(".")];
  const all = filesIn(files, path);
  const isImage = (file: string) =>
    formats.some(({ read, extensions }) => read && extensions.includes(extname(file).toLowerCase()));
  const [images, meshes] = [all.filter(isImage), all.filter((file) => isMeshPath(formats, file))];
  const stated = new Map(Object.entries(origin.roles ?? {}).map(([file, role]) => [files.path.resolve(file), role]));
  const roles = Object.fromEntries([...stated].filter(([file]) => images.includes(file)));

  const find = (source: string, options: Pick<MakeOptions, "from" | "roles"> = {}) =>
    findMaterials(files, [{ path: source, outDir }], formats, { engine, outDir, ...options });
  const setsIn = (source: string) => {
    try {
      return find(source, source === path ? { roles } : {});
    } catch (error) {
      if (!(error instanceof TexmillError) || Object.values(roles).some((role) => role !== "none")) throw error;
      return [];
    }
  };
  const choose = async (): Promise<Material[]> => {
    const { isTold, low, high, cage } = castMeshes(files, meshes, stated);
    // A set of maps often comes with a mesh, which is not there to be baked.
    const sets = all[0] === path || isTold || origin.from ? [] : setsIn(path);
    if (low && sets.length === 0 && !origin.from) {
      const { findModels } = await import("../make/model/find-models.js");
      const models = await findModels(scope, [{ path: low, outDir }], true, settings, { engine, outDir, high, cage });
      return [...models.values()].flat();
    }
    if (all[0] === path) return find(path);
    const lights = all.filter(isLightFile);
    if (lights.length > 0) return lights.flatMap((file) => find(file));
    if (origin.from === "scan") return find(images[0] ? dirname(files, images[0]) : path, { from: "scan" });
    if (sets.length > 0) return sets;
    const parts = origin.from ? [] : files.list(path).map((name) => files.path.resolve(path, `./${name}`));
    const inner = parts.filter((part) => isZip(files, part) || files.stat(part)?.type === "folder").flatMap(setsIn);
    return inner.length > 0 ? inner : images.flatMap((file) => find(file));
  };

  const materials = (await choose()).map((material) => ({
    ...material,
    outDir,
    name: material.name === basename(path) ? (origin.name ?? material.name) : material.name,
  }));
  if (materials.length === 0)
    throw invalid("It holds no image, mesh or light file that texmill reads. Add one, such as a PNG.", {
      file: portable(files, ".", path),
    });
  return { materials, images, meshes };
}
