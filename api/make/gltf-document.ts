// Writes glTF 2.0 by hand, as one file with its geometry inside.
import type { Files } from "../../core/base/files.js";

/** The URI of each texture, relative to the .gltf file. */
export type GltfTextures = Readonly<Partial<Record<"basecolor" | "normal" | "orm" | "emission", string>>>;
export type AlphaMode = "MASK" | "BLEND" | undefined;

/** Texture coordinates have v running down. */
export interface Geometry {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly tangents?: Float32Array | undefined;
  readonly uvs?: Float32Array | undefined;
  readonly indices: Uint16Array | Uint32Array;
}

const [FLOAT, UNSIGNED_SHORT, UNSIGNED_INT, VERTEX_BUFFER, INDEX_BUFFER] = [5126, 5123, 5125, 34962, 34963];
const [LINEAR, LINEAR_MIPMAP_LINEAR, CLAMP] = [9729, 9987, 33071];
const BASIS = "KHR_texture_basisu";
/** A multiple of 3, so that the pieces' base64 can be joined. */
const PIECE_BYTES = 3 << 12;

function base64(chunks: readonly Uint8Array[], length: number): string {
  const bytes = new Uint8Array(length);
  let end = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, end);
    end += chunk.length;
  }
  const piece = (index: number) => bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES);
  const count = Math.ceil(length / PIECE_BYTES);
  return Array.from({ length: count }, (_, index) => btoa(String.fromCharCode(...piece(index)))).join("");
}

function boundsOf(positions: Float32Array) {
  const bound = (pick: typeof Math.min) =>
    [0, 1, 2].map((axis) =>
      positions.reduce((most, value, at) => (at % 3 === axis ? pick(most, value) : most), positions[axis] as number),
    );
  return { min: bound(Math.min), max: bound(Math.max) };
}

/** Whether a file starts as a document from here does. */
export async function isMadeScene(files: Files, path: string): Promise<boolean> {
  if (files.stat(path)?.type !== "file") return false;
  return /"generator": "texmill"/.test(new TextDecoder().decode(await files.open(path).read(0, 80)));
}

export class GltfDocument {
  private readonly chunks: Uint8Array[] = [];
  private byteLength = 0;
  private readonly bufferViews: object[] = [];
  private readonly accessors: object[] = [];
  private readonly materials: object[] = [];
  private readonly images: string[] = [];
  /** The primitives of each node, by its name. */
  private readonly nodes = new Map<string, object[]>();

  constructor(private readonly texturesRepeat: boolean) {}

  /** Gives the material's index. */
  addMaterial(name: string, textures: GltfTextures, alphaMode?: AlphaMode): number {
    const [used, first] = [Object.keys(textures), this.images.length];
    this.images.push(...Object.values(textures));
    const texture = (map: keyof GltfTextures) =>
      used.includes(map) ? { index: first + used.indexOf(map) } : undefined;
    const material = {
      name,
      pbrMetallicRoughness: {
        baseColorTexture: texture("basecolor"),
        metallicRoughnessTexture: texture("orm"),
        metallicFactor: textures.orm ? 1 : 0,
      },
      normalTexture: texture("normal"),
      occlusionTexture: texture("orm"),
      ...(textures.emission && { emissiveTexture: texture("emission"), emissiveFactor: [1, 1, 1] }),
      ...(alphaMode && { alphaMode, doubleSided: true }),
    };
    return this.materials.push(material) - 1;
  }

  addPrimitive(node: string, { positions, normals, tangents, uvs, indices }: Geometry, material: number): void {
    const attributes = {
      POSITION: this.addAccessor(positions, 3, boundsOf(positions)),
      NORMAL: this.addAccessor(normals, 3),
      TANGENT: tangents && this.addAccessor(tangents, 4),
      TEXCOORD_0: uvs && this.addAccessor(uvs, 2),
    };
    const primitives = this.nodes.get(node) ?? [];
    primitives.push({ attributes, indices: this.addAccessor(indices, 1), material });
    this.nodes.set(node, primitives);
  }

  text(): string {
    const { nodes, materials, images, accessors, bufferViews, byteLength } = this;
    const wrap = !this.texturesRepeat && { wrapS: CLAMP, wrapT: CLAMP };
    const isBasis = (uri: string) => /\.ktx2$/i.test(uri);
    const document = {
      asset: { version: "2.0", generator: "texmill" },
      ...(images.some(isBasis) && { extensionsUsed: [BASIS], extensionsRequired: [BASIS] }),
      scene: 0,
      scenes: [{ nodes: [...nodes].map((_, index) => index) }],
      nodes: [...nodes.keys()].map((name, mesh) => ({ name, mesh })),
      meshes: [...nodes.values()].map((primitives) => ({ primitives })),
      materials,
      ...(images.length > 0 && {
        textures: images.map((uri, source) => ({
          ...(isBasis(uri) ? { extensions: { [BASIS]: { source } } } : { source }),
          sampler: 0,
        })),
        images: images.map((uri) => ({ uri })),
        samplers: [{ magFilter: LINEAR, minFilter: LINEAR_MIPMAP_LINEAR, ...wrap }],
      }),
      accessors,
      bufferViews,
      buffers: [{ byteLength, uri: `data:application/octet-stream;base64,${base64(this.chunks, byteLength)}` }],
    };
    return `${JSON.stringify(document, undefined, 1)}\n`;
  }

  private addAccessor(data: Float32Array | Geometry["indices"], size: number, more = {}): number {
    const { byteLength, BYTES_PER_ELEMENT: bytes } = data;
    const target = size === 1 ? INDEX_BUFFER : VERTEX_BUFFER;
    const bufferView = this.bufferViews.push({ buffer: 0, byteOffset: this.byteLength, byteLength, target }) - 1;
    // Floats must start at a multiple of 4.
    this.chunks.push(new Uint8Array(data.buffer, data.byteOffset, byteLength), new Uint8Array(byteLength % 4));
    this.byteLength += byteLength + (byteLength % 4);
    const componentType = size > 1 ? FLOAT : bytes === 2 ? UNSIGNED_SHORT : UNSIGNED_INT;
    const type = size === 1 ? "SCALAR" : `VEC${size}`;
    return this.accessors.push({ bufferView, componentType, count: data.length / size, type, ...more }) - 1;
  }
}
