import type { MeshContext, MeshPart } from "texmill/sdk";
import { findCompanion, textureBeside } from "../companions.js";
import { once } from "../once.js";
import { fromBase64 } from "../text.js";
import { transformUvs } from "../uv-transform.js";
import type { FbxObject } from "./objects.js";
import { type Blob, child, textOf } from "./tree.js";

/** Of FBX's own materials, Maya's Standard Surface and Stingray, and 3ds Max's Physical and PBR materials. */
const TEXTURED = /^DiffuseColor$|\|(baseColor|TEX_color_map|base_color_map)$/;
const COLORS = [
  "Maya|baseColor",
  "Maya|base_color",
  "3dsMax|Parameters|base_color",
  "3dsMax|main|basecolor",
  "DiffuseColor",
];

/** The texture of a material's base colour; of several layers, the first. */
export function textureOf(material: FbxObject): FbxObject | undefined {
  const found = material.sources.find(
    ({ object, property }) => /Texture$/.test(object.kind) && TEXTURED.test(property),
  )?.object;
  return found?.kind === "LayeredTexture" ? found.sourcesOf("Texture")[0] : found;
}

/** The paths that a texture or its image gives, the relative ones first. */
const namesOf = (object: FbxObject) =>
  ["RelativeFilename", "FileName", "Filename"]
    .flatMap((record) => [object, ...object.sourcesOf("Video")].map(({ node }) => textOf(node, record)))
    .filter((name) => name !== "");

export const fileOf = (texture: FbxObject, { files, path }: MeshContext): string | undefined =>
  namesOf(texture)
    .map((name) => findCompanion(files, path, name))
    .find((found) => found !== undefined);

function contentOf({ node }: FbxObject): Blob | undefined {
  const pieces = child(node, "Content")?.values ?? [];
  if (typeof pieces[0] === "function") return pieces[0];
  return pieces.some((piece) => piece !== "") ? async () => fromBase64(pieces.join("")) : undefined;
}

/** Gives the function that puts a material on a part. An image is read only when its texture is opened. */
export function materialsOf(objects: readonly FbxObject[], context: MeshContext) {
  // An image that is used twice is embedded once.
  const embedded = new Map<string | undefined, Blob>();
  for (const video of objects.filter(({ kind }) => kind === "Video")) {
    const content = contentOf(video);
    if (content) for (const name of namesOf(video)) embedded.set(name, content);
  }
  const textures = once((source: Blob | string) =>
    once((uvSet: number): MeshPart["texture"] => {
      if (typeof source === "string") return textureBeside(context, context.path, source, uvSet);
      const name = [...embedded].find(([, content]) => content === source)?.[0] ?? "";
      return { uvSet, open: async () => context.openEmbedded(name.replace(/^.*[\\/]/, ""), await source()) };
    }),
  );
  const sourceOf = once((texture: FbxObject) => {
    const names = namesOf(texture);
    return embedded.get(names.find((name) => embedded.has(name))) ?? fileOf(texture, context) ?? names[0];
  });
  const tiled = once((texture: FbxObject) => {
    const [scale, offset] = [texture.vector("Scaling", 1), texture.vector("Translation")];
    const angle = (texture.vector("Rotation")[2] * Math.PI) / 180;
    const isPlain = scale[0] === 1 && scale[1] === 1 && offset[0] === 0 && offset[1] === 0 && angle === 0;
    return isPlain ? undefined : once((uvs: Float32Array) => transformUvs(uvs, { scale, angle, offset }));
  });

  return (part: MeshPart, material: FbxObject | undefined, uvNames: readonly string[]): MeshPart => {
    if (!material) return part;
    const [named, texture] = [{ ...part, material: material.name }, textureOf(material)];
    const uvSet = Math.max(0, uvNames.indexOf(String(texture?.property("UVSet")?.[0])));
    const [source, uv] = [texture && sourceOf(texture), part.uvs[uvSet]];
    if (!texture || !source || !uv) {
      const color = COLORS.find((name) => material.property(name)?.slice(0, 3).every(Number.isFinite));
      return { ...named, baseColor: color ? material.vector(color, 1) : undefined };
    }
    // A texture takes the place of the colour that it is connected to.
    const tile = tiled(texture);
    const uvs = tile ? [...part.uvs, { values: tile(uv.values), indices: uv.indices }] : part.uvs;
    return { ...named, uvs, texture: textures(source)(tile ? uvs.length - 1 : uvSet) };
  };
}
