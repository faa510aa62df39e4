import { portable, shown } from "../../core/files/paths.js";
import { escapeParams } from "../../core/project/params.js";
import type { Project, ProjectOutput } from "../../core/project/project.js";
import { BUILT_IN } from "../../core/registry/registry.js";
import { literally } from "../images.js";
import type { Scope } from "../scope.js";
import type { Engine } from "./engine.js";
import { type Identity, identifyImage, identifySet } from "./identify.js";
import { hasMipmaps, withMipmapOptions } from "./mipmaps.js";
import { wireMaterial } from "./recipe.js";
import { identifyScan, isLightFile, scanProps } from "./scan.js";
import type { Material, Settings } from "./settings.js";

const UNHEEDED_HINTS = "Its shape is not estimated from a photo, so --light and --invert have no effect on it.";

const pascalCase = (name: string) =>
  name.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, letter: string) => letter.toUpperCase()) || name;

export const fileOf = (pattern: string, name: string, extension: string): string =>
  pattern.replace(/\$\{(name|Name)\}/g, (_, which) => (which === "name" ? name : pascalCase(name))) + extension;

/** Engines and renderers find a tile's number between the name and the extension. */
export const tileSuffix = ({ udim }: Pick<Material, "udim">): string => (udim ? `.${udim}` : "");

/** An engine's outputs as a project writes them. */
export function outputsFor(
  outputs: Engine["outputs"],
  name: string,
  { extension, formats, prefix = "", write: stated }: Settings,
  suffix = "",
): ProjectOutput[] {
  const depths = formats.find(({ write, extensions }) => write && extensions.includes(extension))?.write?.bits ?? [];
  const depthFor = (map: string) => depths.find((bits) => bits >= (map === "height" ? 16 : 8)) ?? depths.at(-1);
  return outputs.map(({ map, file, bits = depthFor(map), write }) => ({
    map,
    path: prefix + escapeParams(fileOf(file, name, suffix + extension)),
    bits,
    write: stated ? { ...write, ...literally(stated) } : write,
  }));
}

async function identify(scope: Scope, material: Material, settings: Settings): Promise<Identity> {
  if (material.bake)
    return (await import("./model/identify-set.js")).identifyModelSet(scope, material, material.bake, settings);
  const { from = isLightFile(material.path) ? "scan" : undefined } = settings;
  if (from === "scan") return identifyScan(scope.files, material, settings);
  return material.set ? identifySet(scope, material, material.set) : identifyImage(scope, material, settings, from);
}

/** The project that makes a material, with paths relative to its folder. */
export async function designMaterial(scope: Scope, material: Material, settings: Settings) {
  const { udim, outDir } = material;
  const identity = await identify(scope, material, settings);
  const { from, files, rescale, scan } = identity;
  const inProject = (path: string) => escapeParams(portable(scope.files, outDir, path));
  const written = Object.entries(files).map(([map, file]) => [map, { ...file, path: inProject(file.path) }]);
  // A UDIM tile goes on in its neighbours, and not in itself.
  const tile = settings.tile ?? (udim ? "none" : undefined);
  const paths = identity.bake?.paths.map(([name, path]) => [name, inProject(path)]) ?? [];
  const bake = identity.bake && {
    ...identity.bake,
    props: { ...Object.fromEntries(paths), ...literally(identity.bake.props) },
  };
  const { maps, outputs, params } = wireMaterial(
    {
      ...settings,
      from,
      rescale,
      tile,
      bake,
      files: Object.fromEntries(written),
      scan: scan && scanProps(scan, inProject),
    },
    settings.engine,
  );
  const isHinted = settings.light !== undefined || settings.invert !== undefined;
  const unheeded = { file: shown(scope.files, material.path), message: UNHEEDED_HINTS };
  const warnings = isHinted && !maps.estimate ? [...identity.warnings, unheeded] : identity.warnings;
  const versions = new Map(settings.plugins.map(({ id, version }) => [id, version]));
  const versionOf = (plugin: string) => versions.get(plugin.split(".")[0] as string);
  const builtIn = (plugin: string) => (versionOf(BUILT_IN + plugin) ? BUILT_IN + plugin : plugin);
  const project: Project = {
    version: 1,
    ...(params && { params }),
    maps: Object.fromEntries(
      Object.entries(maps).map(([id, { plugin, ...rest }]) => [
        id,
        { plugin: builtIn(plugin), version: versionOf(builtIn(plugin)), ...rest },
      ]),
    ),
    outputs: outputsFor(outputs, material.name, settings, tileSuffix(material)).map((output, index) =>
      hasMipmaps(settings) ? withMipmapOptions(output, outputs, index, identity.leastAlpha) : output,
    ),
  };
  return { project, ...identity, warnings };
}
