import type { MeshAttribute } from "texmill/sdk";
import { badIndex, damaged, notFinite } from "../errors.js";
import { gather, sequence } from "../indices.js";
import { polygonOfCorners } from "../polygons.js";
import { children, type List, listOf, type Node, textOf } from "./tree.js";

export interface Polygons {
  /** The vertex of each corner, polygon after polygon. */
  readonly corners: Uint32Array;
  readonly sizes: Uint32Array;
  readonly vertices: number;
}

export async function readFloats(list: List, size: number, what: string): Promise<Float32Array> {
  if (list.length % size !== 0) throw list.locate(0, damaged(`Its last ${what} is not whole.`));
  const values = new Float32Array(list.length);
  await list.readInto(values);
  for (let at = 0; at < values.length; at++) if (!Number.isFinite(values[at])) throw notFinite(what);
  return values;
}

export async function readIntegers(list: List): Promise<Int32Array> {
  const values = new Int32Array(list.length);
  await list.readInto(values);
  return values;
}

/** The layers of a kind that have values, in the order of their numbers. */
export const layersOf = (geometry: Node, kind: string, values: string): Node[] =>
  children(geometry, `LayerElement${kind}`)
    .filter(
      (layer) => listOf(layer, values)?.length && textOf(layer, "MappingInformationType") !== "NoMappingInformation",
    )
    .sort((a, b) => Number(a.values[0]) - Number(b.values[0]));

/**
 * The same with a value for each vertex, if all corners at a vertex agree. Exporters write even a smooth sculpt's
 * normals and colours for each corner, which takes four to six times the room.
 */
function byVertex(given: MeshAttribute, size: number, { corners, vertices }: Polygons): MeshAttribute {
  if (given.values.length <= size * vertices) return given;
  const [values, seen] = [new Float32Array(size * vertices), new Uint8Array(vertices)];
  for (let corner = 0; corner < corners.length; corner++) {
    const vertex = corners[corner] as number;
    for (let at = 0; at < size; at++) {
      const value = given.values[size * (given.indices[corner] as number) + at] as number;
      if (seen[vertex] && values[size * vertex + at] !== value) return given;
      values[size * vertex + at] = value;
    }
    seen[vertex] = 1;
  }
  return { values, indices: corners };
}

/** Reads the layers of one geometry, each with an index for every corner of its polygons. */
export class Layers {
  private ownCorners: Uint32Array | undefined;

  constructor(private readonly polygons: Polygons) {}

  get eachCorner(): Uint32Array {
    return (this.ownCorners ??= sequence(this.polygons.corners.length));
  }

  /** Which of a layer's entries each corner takes, and how many entries that needs. */
  entriesOf(layer: Node): { entries: Uint32Array; needed: number } {
    const { corners, sizes, vertices } = this.polygons;
    const mapping = textOf(layer, "MappingInformationType");
    if (mapping === "ByPolygonVertex") return { entries: this.eachCorner, needed: corners.length };
    if (/^By(Vertice|Vertex|ControlPoint)$/.test(mapping)) return { entries: corners, needed: vertices };
    if (mapping === "ByPolygon") return { entries: polygonOfCorners(sizes, corners.length), needed: sizes.length };
    if (mapping === "AllSame") return { entries: new Uint32Array(corners.length), needed: 1 };
    throw damaged(`Its ${layer.name} is mapped ${JSON.stringify(mapping)}, which fits no corner.`);
  }

  /** An index of -1, as Maya writes for a face that is not mapped or not painted, takes the value `unset`. */
  async read(
    layer: Node,
    names: readonly [values: string, indices: string],
    size: number,
    what: string,
    unset = 0,
  ): Promise<MeshAttribute> {
    const list = listOf(layer, names[0]) as List;
    const indexList = textOf(layer, "ReferenceInformationType") === "Direct" ? undefined : listOf(layer, names[1]);
    const { entries, needed } = this.entriesOf(layer);
    const given = indexList?.length ?? list.length / size;
    if (given < needed)
      throw (indexList ?? list).locate(0, damaged(`It has ${given} ${what}s where ${needed} are needed.`));
    const values = await readFloats(list, size, what);
    if (!indexList) return byVertex({ values, indices: entries }, size, this.polygons);

    const [indices, count] = [await readIntegers(indexList), values.length / size];
    let hasUnset = false;
    for (let at = 0; at < needed; at++) {
      const index = indices[at] as number;
      if (index < -1 || index >= count) throw indexList.locate(at, badIndex(what, index, count));
      if (index >= 0) continue;
      indices[at] = count;
      hasUnset = true;
    }
    const padded = hasUnset ? new Float32Array(values.length + size).fill(unset, values.length) : values;
    if (hasUnset) padded.set(values);
    return {
      values: padded,
      indices: entries === this.ownCorners ? new Uint32Array(indices.buffer, 0, needed) : gather(indices, entries),
    };
  }
}
