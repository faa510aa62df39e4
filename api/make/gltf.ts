// A glTF 2.0 scene that shows a material on a square and a sphere.

/** The URI of each texture, relative to the .gltf file. */
export type GltfTextures = Readonly<Partial<Record<"basecolor" | "normal" | "orm" | "emission", string>>>;

/** A vertex: position, normal, tangent along rising u, and texture coordinates with v running down. */
type Surface = (
  u: number,
  v: number,
) => readonly [position: number[], normal: number[], tangent: number[], uv: number[]];

const [FLOAT, UNSIGNED_SHORT, VERTEX_BUFFER, INDEX_BUFFER] = [5126, 5123, 34962, 34963];
const [LINEAR, LINEAR_MIPMAP_LINEAR] = [9729, 9987];

const square =
  (aspect: number): Surface =>
  (u, v) => [
    [2 * u - 2.1, (1 - 2 * v) / aspect, 0],
    [0, 0, 1],
    [1, 0, 0, 1],
    [u, v],
  ];

const sphere =
  (aspect: number): Surface =>
  (u, v) => {
    const [around, down] = [2 * Math.PI * (u - 0.5), Math.PI * v];
    const normal = [Math.sin(around) * Math.sin(down), Math.cos(down), Math.cos(around) * Math.sin(down)] as const;
    return [
      [normal[0] + 1.1, normal[1], normal[2]],
      [...normal],
      [Math.cos(around), 0, -Math.sin(around), 1],
      [2 * u, aspect * v],
    ];
  };

export type AlphaMode = "MASK" | "BLEND" | undefined;

/** What is clear somewhere is a cut-out. What is nowhere clear, such as glass, would vanish or turn solid under a mask. */
export const alphaModeFor = (leastAlpha: number): AlphaMode =>
  leastAlpha < 0.1 ? "MASK" : leastAlpha < 0.98 ? "BLEND" : undefined;

/** `aspect` is the textures' width over their height. */
export function gltfPreview(name: string, textures: GltfTextures, aspect: number, alphaMode: AlphaMode): object {
  const chunks: Uint8Array[] = [];
  const [bufferViews, accessors]: [object[], object[]] = [[], []];
  const addAccessor = (data: Float32Array | Uint16Array, size: number, more = {}) => {
    const isIndex = data instanceof Uint16Array;
    const byteOffset = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    chunks.push(new Uint8Array(data.buffer));
    const bufferView =
      bufferViews.push({
        buffer: 0,
        byteOffset,
        byteLength: data.byteLength,
        target: isIndex ? INDEX_BUFFER : VERTEX_BUFFER,
      }) - 1;
    const type = size === 1 ? "SCALAR" : `VEC${size}`;
    return (
      accessors.push({
        bufferView,
        componentType: isIndex ? UNSIGNED_SHORT : FLOAT,
        count: data.length / size,
        type,
        ...more,
      }) - 1
    );
  };

  const mesh = (surface: Surface, columns: number, rows: number) => {
    const across = columns + 1;
    const vertices = Array.from({ length: across * (rows + 1) }, (_, index) =>
      surface((index % across) / columns, Math.floor(index / across) / rows),
    );
    const attribute = (part: 0 | 1 | 2 | 3) => Float32Array.from(vertices.flatMap((vertex) => vertex[part]));
    const bound = (pick: typeof Math.min) =>
      [0, 1, 2].map((axis) => pick(...attribute(0).filter((_, index) => index % 3 === axis)));
    const corners = Array.from({ length: columns * rows }, (_, quad) => quad + Math.floor(quad / columns));
    const triangles = corners.flatMap((corner) => [
      corner,
      corner + across,
      corner + 1,
      corner + 1,
      corner + across,
      corner + across + 1,
    ]);
    const attributes = {
      POSITION: addAccessor(attribute(0), 3, { min: bound(Math.min), max: bound(Math.max) }),
      NORMAL: addAccessor(attribute(1), 3),
      TANGENT: addAccessor(attribute(2), 4),
      TEXCOORD_0: addAccessor(attribute(3), 2),
    };
    return { primitives: [{ attributes, indices: addAccessor(Uint16Array.from(triangles), 1), material: 0 }] };
  };
  const meshes = [mesh(square(aspect), 1, 1), mesh(sphere(aspect), 48, 24)];

  const used = Object.keys(textures);
  const texture = (map: keyof GltfTextures) => (used.includes(map) ? { index: used.indexOf(map) } : undefined);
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
  const buffer = chunks.map((chunk) => Array.from(chunk, (byte) => String.fromCharCode(byte)).join("")).join("");
  return {
    asset: { version: "2.0", generator: "texmill" },
    scene: 0,
    scenes: [{ nodes: [0, 1] }],
    nodes: [
      { name: "square", mesh: 0 },
      { name: "sphere", mesh: 1 },
    ],
    meshes,
    materials: [material],
    textures: used.map((_, source) => ({ source, sampler: 0 })),
    images: Object.values(textures).map((uri) => ({ uri })),
    samplers: [{ magFilter: LINEAR, minFilter: LINEAR_MIPMAP_LINEAR }],
    accessors,
    bufferViews,
    buffers: [{ byteLength: buffer.length, uri: `data:application/octet-stream;base64,${btoa(buffer)}` }],
  };
}
