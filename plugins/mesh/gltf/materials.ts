import type { GLTF } from "@gltf-transform/core";
import type { ImageFile, MeshContext, MeshPart } from "texmill/sdk";
import { textureBeside } from "../companions.js";
import { once } from "../once.js";
import type { UvTransform } from "../uv-transform.js";
import { type Container, dataOf, isData, pathOf } from "./container.js";
import { extension, item, nameOf } from "./json.js";

/** How a material lays one of its textures on a primitive. */
export interface Mapping {
  readonly uvSet: number;
  /** In glTF's own UVs, whose v runs down. */
  readonly transform: UvTransform | undefined;
}

export interface Material {
  readonly name: string;
  readonly baseColor: MeshPart["baseColor"];
  readonly base: (Mapping & { texture(uvSet: number): MeshPart["texture"] }) | undefined;
  /** Of all its textures, the base colour's first. */
  readonly mappings: readonly Mapping[];
}

type Glossy = { diffuseFactor?: number[]; diffuseTexture?: GLTF.ITextureInfo };
type Transform = { offset?: number[]; rotation?: number; scale?: number[]; texCoord?: number };

function mappingOf(info: GLTF.ITextureInfo): Mapping {
  const given = extension<Transform>(info, "KHR_texture_transform");
  const transform = given && { scale: given.scale ?? [], angle: -(given.rotation ?? 0), offset: given.offset ?? [] };
  return { uvSet: given?.texCoord ?? info.texCoord ?? 0, transform };
}

async function openImage(
  { json, read }: Container,
  index: number | undefined,
  context: MeshContext,
): Promise<ImageFile> {
  if (index === undefined)
    throw new Error(
      "Its colour texture is compressed for the GPU (KTX2), which is not read. Export it with PNG or JPEG textures.",
    );
  const { uri, bufferView } = item(json.images, index, "image");
  if (uri !== undefined && !isData(uri)) return textureBeside(context, context.path, pathOf(uri)).open();
  const bytes = uri === undefined ? await read(item(json.bufferViews, bufferView, "buffer view")) : dataOf(uri);
  return context.openEmbedded(`image ${index}`, bytes);
}

/** Gives the material of an index. An image is read only when its texture is opened. */
export function materialsOf(container: Container, context: MeshContext): (index: number | undefined) => Material {
  const { json } = container;
  const textures = once((image: number | undefined) =>
    once((uvSet: number) => ({ uvSet, open: () => openImage(container, image, context) })),
  );
  const imageOf = ({ index }: GLTF.ITextureInfo) => {
    const texture = item(json.textures, index, "texture");
    const sourceIn = (name: string) => extension<GLTF.ITexture>(texture, name)?.source;
    return texture.source ?? sourceIn("EXT_texture_webp") ?? sourceIn("EXT_texture_avif");
  };
  return once((index) => {
    const material = index === undefined ? {} : item(json.materials, index, "material");
    const { pbrMetallicRoughness: pbr, normalTexture, occlusionTexture, emissiveTexture } = material;
    const glossy = extension<Glossy>(material, "KHR_materials_pbrSpecularGlossiness");
    const [factor, info] = [
      pbr?.baseColorFactor ?? glossy?.diffuseFactor,
      pbr?.baseColorTexture ?? glossy?.diffuseTexture,
    ];
    const [r = 1, g = 1, b = 1] = factor ?? [];
    const infos = [info, normalTexture, pbr?.metallicRoughnessTexture, occlusionTexture, emissiveTexture];
    return {
      name: nameOf(material) || (index === undefined ? "" : `material ${index}`),
      baseColor: factor && Number.isFinite(r + g + b) ? [r, g, b] : undefined,
      base: info && { ...mappingOf(info), texture: textures(imageOf(info)) },
      mappings: infos.flatMap((each) => (each ? mappingOf(each) : [])),
    };
  });
}
