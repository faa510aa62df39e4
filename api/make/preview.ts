import type { Size } from "texmill/sdk";
import type { Files } from "../../core/base/files.js";
import { portable } from "../../core/files/paths.js";
import type { Engine } from "./engine.js";
import { alphaModeFor, gltfPreview } from "./gltf.js";

const TEXTURES = new Map([
  ...["basecolor", "normal", "orm", "emission"].map((map) => [map, map] as const),
  ["albedo", "basecolor"],
  ["color", "basecolor"],
  ["engine-normal", "normal"],
]);

/** The texture of the preview that a project's map stands for. */
export const textureOf = (map: string): string | undefined => TEXTURES.get(map);

/** The path and text of the preview scene, for an engine that has one. `leastAlpha` is the base colour's. */
export function previewFiles(
  files: Files,
  engine: Engine,
  folder: string,
  name: string,
  outputs: readonly ({ readonly map: string; readonly path: string } & Partial<Size>)[],
  leastAlpha: number,
): [string, string][] {
  const textures = outputs.filter(({ map, path }) => textureOf(map) && /\.(png|jpe?g)$/i.test(path));
  if (engine.preview !== "gltf" || !textures[0]) return [];
  const uris = textures.map(({ map, path }) => [
    textureOf(map),
    portable(files, folder, path).split("/").map(encodeURIComponent).join("/"),
  ]);
  const { width = 1, height = 1 } = textures[0];
  const scene = gltfPreview(name, Object.fromEntries(uris), width / height, alphaModeFor(leastAlpha));
  return [[files.path.resolve(folder, `./${name}.gltf`), `${JSON.stringify(scene, undefined, 1)}\n`]];
}
