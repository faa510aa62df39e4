// Turns the sources of a command into the materials to make.
import { invalid, TexmillError } from "../../core/base/errors.js";
import type { Files } from "../../core/base/files.js";
import { quote, suggest } from "../../core/base/wording.js";
import { MEMORY_ROOT } from "../../core/files/memory.js";
import { basename, extname, isWithin, shown, stem } from "../../core/files/paths.js";
import { isZip } from "../../core/files/zip.js";
import { readZipDirectory } from "../../core/files/zip-directory.js";
import type { FormatDeclaration } from "../../core/registry/declarations.js";
import { recordedOutputs } from "../../core/run/manifest.js";
import type { Source } from "../batch/sources.js";
import { findSets } from "./material-set.js";
import { resolutionIn } from "./names.js";
import type { MakeOptions } from "./options.js";
import type { Role } from "./roles.js";
import { parseRole } from "./roles.js";
import type { Material } from "./settings.js";
import { materialName } from "./source-kinds.js";

const MOST_DEPTH = 4;
const NO_SET =
  "It has no image named as a colour, height or normal map, such as rock_Color.jpg. Rename one, give --role FILE=ROLE, or name a file. For a folder of sets, write FOLDER/*/.";

/** The images of a zip at any depth, or of a folder. One without any stands for its only folder, or those like `2K`. */
function imagesIn(files: Files, path: string, isImage: (name: string) => boolean, depth = 0): string[] {
  const isShown = (name: string) => !/(^|\/)(\.|__MACOSX$)/.test(name);
  if (isZip(files, path)) return [...readZipDirectory(files, path).keys()].filter(isShown).filter(isImage).sort();
  const names = files.list(path).filter(isShown);
  const [images, at] = [names.filter(isImage), (name: string) => files.path.resolve(path, `./${name}`)];
  if (images.length > 0 || depth === MOST_DEPTH) return images;
  const folders = names.filter((name) => files.stat(at(name))?.type === "folder");
  return (folders.length === 1 ? folders : folders.filter(resolutionIn)).flatMap((folder) =>
    imagesIn(files, at(folder), isImage, depth + 1).map((name) => `${folder}/${name}`),
  );
}

/** A source that cannot be read gives one material with a `failure`, so that the others go on. `models` has the meshes' own. */
export function findMaterials(
  files: Files,
  sources: readonly Source[],
  formats: readonly FormatDeclaration[],
  { name: givenName, roles = {}, outDir, from }: MakeOptions,
  models?: ReadonlyMap<Source, Material[]>,
): Material[] {
  const { resolve } = files.path;
  if (typeof roles !== "object" || roles === null || Array.isArray(roles))
    throw invalid('"roles" must be an object of files and roles, such as { "wall_x.png": "roughness" }.');
  const stated = Object.entries(roles).map(([file, role]) => ({ file, role: parseRole(role, file), isFound: false }));
  const extensions = formats.flatMap(({ read, extensions }) => (read ? extensions : []));
  const isImage = (name: string) => extensions.includes(extname(name).toLowerCase());
  const seen = new Set<string>();

  /** Results that were written among their sources are no further set. */
  const withoutResults = (path: string, images: string[]) => {
    const results = new Set(isWithin(files, resolve(outDir), path) ? recordedOutputs(files, resolve(outDir)) : []);
    const rest = images.filter((image) => !results.has(resolve(path, `./${image}`)));
    return rest.length > 0 ? rest : images;
  };
  const rolesIn = (path: string, images: readonly string[]) => {
    const found = new Map<string, Role>();
    for (const image of images) {
      seen.add(basename(image));
      const names = [image, basename(image)].map((name) => name.normalize());
      for (const entry of stated) {
        if (!names.includes(entry.file.normalize()) && resolve(entry.file) !== resolve(path, `./${image}`)) continue;
        entry.isFound = true;
        found.set(image, entry.role);
      }
    }
    return found;
  };
  const setsOf = (source: Source, name: string): Material[] => {
    const images = withoutResults(source.path, imagesIn(files, source.path, isImage));
    const { sets, unused } = findSets(images, rolesIn(source.path, images));
    if (sets.length === 0) throw invalid(NO_SET, { file: shown(files, source.path) });
    const isOne = new Set(sets.map(({ members }) => members[0]?.key)).size === 1;
    // Two sources may each have a "Body", and so may two folders of a zip.
    const folder = isOne || sources.length === 1 ? source.outDir : resolve(source.outDir, `./${name}`);
    return sets.map(({ material, udim, members }, index) => {
      const hasTwin = sets.some((other, at) => at !== index && other.material === material && other.udim === udim);
      return {
        path: source.path,
        outDir: hasTwin ? resolve(folder, `./${members[0]?.file}`, "..") : folder,
        name: isOne ? name : material || name,
        udim,
        set: { members, unused: index === 0 ? unused : [] },
      };
    });
  };

  const materials = sources.flatMap((source): Material[] => {
    const [{ path }, ofModel] = [source, models?.get(source)];
    if (ofModel) return ofModel;
    const isFolder = files.stat(path)?.type === "folder";
    if (!isFolder && !isZip(files, path)) return [{ ...source, name: givenName ?? materialName(stem(path)) }];
    const name = givenName ?? (path === MEMORY_ROOT ? "material" : isFolder ? basename(path) : stem(path));
    if (from === "scan") return [{ ...source, name }];
    try {
      return setsOf(source, name);
    } catch (failure) {
      if (!(failure instanceof TexmillError) || sources.length === 1) throw failure;
      return [{ ...source, name, failure }];
    }
  });
  const lost = stated.find(({ isFound }) => !isFound)?.file;
  if (lost !== undefined) {
    const remedy = seen.size > 0 ? suggest(basename(lost), seen) : "Say what a single file is with --from.";
    throw invalid(`A role is given to ${quote(lost)}, which is in no set. ${remedy}`);
  }
  if (givenName !== undefined && materials.some(({ name, bake }) => !bake && name !== givenName)) {
    const names = [...new Set(materials.map(({ name }) => name))];
    throw invalid(`--name is for one material, but the source holds ${quote(names)}. Leave it out.`);
  }
  return materials;
}
