import type { Size } from "texmill/sdk";
import type { Files } from "../../core/base/files.js";
import { portable } from "../../core/files/paths.js";
import type { Engine } from "./engine.js";
import { alphaModeFor, gltfPreview } from "./gltf.js";
import type { GltfTextures } from "./gltf-document.js";

const TEXTURES = new Map([
  ...["basecolor", "normal", "orm", "emission"].map((map) => [map, map] as const),
  ["albedo", "basecolor"],
  ["color", "basecolor"],
  ["engine-normal", "normal"],
]);

/** The texture of the preview that a project's map stands for. */
export const textureOf = (map: string): string | undefined => TEXTURES.get(map);

export type Written = { readonly map: string; readonly path: string } & Partial<Size>;

const isTexture = ({ map, path }: Written) => textureOf(map) && /\.(png|jpe?g|ktx2)$/i.test(path);

/** Those of the outputs that a scene in `folder` can show. */
export function gltfTextures(files: Files, folder: string, outputs: readonly Written[]): GltfTextures {
  const uriOf = (path: string) => portable(files, folder, path).split("/").map(encodeURIComponent).join("/");
  return Object.fromEntries(outputs.filter(isTexture).map(({ map, path }) => [textureOf(map), uriOf(path)]));
}

/** The path and text of the preview scene, for an engine that has one. `leastAlpha` is the base colour's. */
export function previewFiles(
  files: Files,
  engine: Engine,
  folder: string,
  name: string,
  outputs: readonly Written[],
  leastAlpha: number,
): [string, string][] {
  const first = outputs.find(isTexture);
  if (engine.preview !== "gltf" || !first) return [];
  const { width = 1, height = 1 } = first;
  const scene = gltfPreview(name, gltfTextures(files, folder, outputs), width / height, alphaModeFor(leastAlpha));
  return [[files.path.resolve(folder, `./${name}.gltf`), scene]];
}
