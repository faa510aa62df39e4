import type { MeshAttribute, MeshContext, MeshPart } from "texmill/sdk";
import { linearColors } from "../color.js";
import { badIndex, damaged } from "../errors.js";
import { Growing } from "../growing.js";
import { gather } from "../indices.js";
import { triangulate } from "../polygons.js";
import { splitPart } from "../split.js";
import { Layers, layersOf, type Polygons, readFloats, readIntegers } from "./layers.js";
import { signedTangents } from "./tangents.js";
import { child, type List, listOf, type Node, textOf } from "./tree.js";

const MAX_UV_SETS = 8;
/** How many numbers of each array go to one vertex or corner. */
const SIZES: Readonly<Record<string, number>> = {
  Vertices: 3,
  Normals: 3,
  Tangents: 3,
  Binormals: 3,
  Colors: 4,
  UV: 2,
};

export interface Geometry {
  /** By the number of their material. */
  readonly parts: ReadonlyMap<number, MeshPart>;
  readonly uvNames: readonly string[];
}

/** The least that a geometry holds, known before any array is read. Its longest array counts as its vertices. */
export function sizeOf(geometry: Node): { triangles: number; vertices: number } {
  const records = [child(geometry, "Vertices") ?? [], ...geometry.children.flatMap(({ children }) => children)].flat();
  const counts = records.map(({ name, values: [list] }) =>
    typeof list === "object" ? list.length / (SIZES[name] ?? 1) : 0,
  );
  return {
    triangles: (listOf(geometry, "PolygonVertexIndex")?.length ?? 0) / 3,
    vertices: counts.reduce((most, count) => Math.max(most, count), 0),
  };
}

/** The last corner of each polygon has its bits inverted. */
async function readPolygons(list: List, vertices: number): Promise<Polygons> {
  const [corners, sizes] = [await readIntegers(list), new Growing(Uint32Array)];
  let first = 0;
  for (let at = 0; at < corners.length; at++) {
    if ((corners[at] as number) < 0) {
      corners[at] = ~(corners[at] as number);
      sizes.push(at + 1 - first);
      first = at + 1;
    }
    if ((corners[at] as number) >= vertices) throw list.locate(at, badIndex("vertex", corners[at] as number, vertices));
  }
  if (first < corners.length) throw list.locate(first, damaged("Its last polygon does not end."));
  return { corners: new Uint32Array(corners.buffer), sizes: sizes.values(), vertices };
}

function withoutAlpha({ values, indices }: MeshAttribute): MeshAttribute {
  const rgb = new Float32Array((3 * values.length) / 4);
  for (let at = 0; at < rgb.length; at++) rgb[at] = values[at + Math.floor(at / 3)] as number;
  return { values: linearColors(rgb, 1), indices };
}

export async function readGeometry(geometry: Node, { checkCount }: MeshContext): Promise<Geometry> {
  const [vertexList, cornerList] = [listOf(geometry, "Vertices"), listOf(geometry, "PolygonVertexIndex")];
  if (!vertexList || !cornerList?.length) return { parts: new Map(), uvNames: [] };
  const positions = await readFloats(vertexList, 3, "position");
  const polygons = await readPolygons(cornerList, positions.length / 3);
  checkCount(polygons.corners.length - 2 * polygons.sizes.length, "triangles");
  const { pick, samePolygon } = triangulate(positions, polygons.corners, polygons.sizes);
  const picked = ({ values, indices }: MeshAttribute) => ({ values, indices: pick(indices) });

  const layers = new Layers(polygons);
  const vectors = (kind: string) => {
    const [layer] = layersOf(geometry, kind, `${kind}s`);
    return layer && layers.read(layer, [`${kind}s`, `${kind}sIndex`], 3, kind.toLowerCase());
  };
  const normal = await vectors("Normal");
  const binormal = normal && (await vectors("Binormal"));
  const tangent = binormal && (await vectors("Tangent"));
  const tangents = normal && binormal && tangent && signedTangents(normal, tangent, binormal);
  const [colorLayer] = layersOf(geometry, "Color", "Colors");
  const color = colorLayer && (await layers.read(colorLayer, ["Colors", "ColorIndex"], 4, "colour", 1));
  const [uvLayers, uvs] = [layersOf(geometry, "UV", "UV").slice(0, MAX_UV_SETS), [] as MeshAttribute[]];
  for (const layer of uvLayers) uvs.push(picked(await layers.read(layer, ["UV", "UVIndex"], 2, "UV")));

  const whole: MeshPart = {
    name: "",
    material: "",
    position: picked({ values: positions, indices: polygons.corners }),
    normal: normal && picked(normal),
    tangent: tangents && picked({ values: tangents, indices: layers.eachCorner }),
    color: color && picked(withoutAlpha(color)),
    uvs,
    samePolygon,
  };
  const uvNames = uvLayers.map((layer) => textOf(layer, "Name"));
  const [materialLayer] = layersOf(geometry, "Material", "Materials");
  const numbers = materialLayer ? await readIntegers(listOf(materialLayer, "Materials") as List) : Int32Array.of(0);
  if (!materialLayer || numbers.every((number) => number === numbers[0]))
    return { parts: new Map([[numbers[0] as number, whole]]), uvNames };
  return { parts: splitPart(whole, gather(numbers, pick(layers.entriesOf(materialLayer).entries))), uvNames };
}
