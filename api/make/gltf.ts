// A glTF 2.0 scene that shows a material on a square and a sphere.
import { type AlphaMode, type Geometry, GltfDocument, type GltfTextures } from "./gltf-document.js";

/** A vertex: position, normal, tangent along rising u, and texture coordinates with v running down. */
type Surface = (
  u: number,
  v: number,
) => readonly [position: number[], normal: number[], tangent: number[], uv: number[]];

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

/** What is clear somewhere is a cut-out. What is nowhere clear, such as glass, would vanish or turn solid under a mask. */
export const alphaModeFor = (leastAlpha: number): AlphaMode =>
  leastAlpha < 0.1 ? "MASK" : leastAlpha < 0.98 ? "BLEND" : undefined;

function grid(surface: Surface, columns: number, rows: number): Geometry {
  const across = columns + 1;
  const vertices = Array.from({ length: across * (rows + 1) }, (_, index) =>
    surface((index % across) / columns, Math.floor(index / across) / rows),
  );
  const attribute = (part: 0 | 1 | 2 | 3) => Float32Array.from(vertices.flatMap((vertex) => vertex[part]));
  const corners = Array.from({ length: columns * rows }, (_, quad) => quad + Math.floor(quad / columns));
  const indices = Uint16Array.from(
    corners.flatMap((corner) => [0, across, 1, 1, across, across + 1].map((step) => corner + step)),
  );
  return { positions: attribute(0), normals: attribute(1), tangents: attribute(2), uvs: attribute(3), indices };
}

/** The file's text. `aspect` is the textures' width over their height. */
export function gltfPreview(name: string, textures: GltfTextures, aspect: number, alphaMode: AlphaMode): string {
  const document = new GltfDocument(true);
  const material = document.addMaterial(name, textures, alphaMode);
  document.addPrimitive("square", grid(square(aspect), 1, 1), material);
  document.addPrimitive("sphere", grid(sphere(aspect), 48, 24), material);
  return document.text();
}
