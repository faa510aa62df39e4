// Written here because three.js's PLYLoader takes four times as long on a million triangles of ASCII, and six times the
// memory. On binary it is nearly as fast, but takes more than twice the memory.
import type { Mesh, MeshContext, MeshPart } from "texmill/sdk";
import { linearColors } from "../color.js";
import { findCompanion, textureBeside } from "../companions.js";
import { cutOff, damaged, notFinite } from "../errors.js";
import { gather, sequence } from "../indices.js";
import { polygonOfCorners, triangulate } from "../polygons.js";
import { splitPart } from "../split.js";
import { Faces } from "./faces.js";
import { type Header, type NumberType, readHeader } from "./header.js";
import { readRows } from "./rows.js";
import { Table } from "./table.js";

const COLORS = ["red green blue", "diffuse_red diffuse_green diffuse_blue", "r g b"];
const UVS = ["s t", "u v", "texture_u texture_v", "texture_s texture_t"];
const WHITES: Partial<Record<NumberType, number>> = { uint8: 255, uint16: 65535 };

export async function textureFiles({ file, files, path }: MeshContext): Promise<string[]> {
  return (await readHeader(file)).textures.flatMap((name) => findCompanion(files, path, name) ?? []);
}

/** The tables up to the last that is needed, once the header has been found to be within the limits and the file. */
function tablesOf({ elements, start }: Header, { file, checkCount }: MeshContext) {
  const find = (wanted: string) => elements.findIndex(({ name, count }) => name === wanted && count > 0);
  const [vertexAt, faceAt] = [find("vertex"), find("face")];
  if (faceAt < 0 && find("tristrips") >= 0)
    throw new Error("It holds triangle strips, which are not supported. Save it again from MeshLab or Blender.");
  if (faceAt < 0) throw new Error("It is a point cloud, with no faces. Make a surface from it first, as MeshLab does.");
  const needed = elements.slice(0, Math.max(vertexAt, faceAt) + 1);
  const tables = needed.map((element) => new Table(element));
  const [vertices, faces] = [tables[vertexAt], tables[faceAt] as Table];
  if (!vertices) throw damaged("It has faces, but no vertices.");
  checkCount(faces.count, "triangles");
  checkCount(vertices.count, "vertices");
  if (needed.reduce((bytes, { count, properties }) => bytes + count * properties.length, start) > file.length)
    throw cutOff();
  return { tables, vertices, faces };
}

export async function readPly(context: MeshContext): Promise<Mesh> {
  const header = await readHeader(context.file);
  const { tables, vertices, faces } = tablesOf(header, context);
  const positions = vertices.keep("x y z")?.values;
  if (!positions) throw damaged("Its vertices have no x, y and z.");
  const [normals, vertexUvs] = [vertices.keep("nx ny nz")?.values, vertices.keep(...UVS)?.values];
  const vertexColors = vertices.keep(...COLORS);
  const colors = vertexColors ?? faces.keep(...COLORS);
  const textureNumbers = faces.keep("texnumber")?.values;
  const lists = new Faces(faces, vertices.count, context.checkCount);
  await readRows(context, header, tables);
  if (!positions.every(Number.isFinite)) throw notFinite("position");

  const [corners, sizes, cornerUvs] = [lists.corners.values(), lists.sizes.values(), lists.cornerUvs()];
  const { pick, samePolygon } = triangulate(positions, corners, sizes);
  const byVertex = (values: Float32Array) => ({ values, indices: pick(corners) });
  const faceIndices = () => pick(polygonOfCorners(sizes, corners.length));
  const uv = cornerUvs
    ? { values: cornerUvs, indices: pick(sequence(corners.length)) }
    : vertexUvs && byVertex(vertexUvs);
  const part: MeshPart = {
    name: "",
    material: "",
    position: byVertex(positions),
    normal: normals && byVertex(normals),
    uvs: uv ? [uv] : [],
    color: colors && {
      values: linearColors(colors.values, WHITES[colors.type]),
      indices: vertexColors ? pick(corners) : faceIndices(),
    },
    samePolygon,
  };
  if (!uv || header.textures.length === 0) return { parts: [part] };
  const parts = textureNumbers ? splitPart(part, gather(textureNumbers, faceIndices())) : new Map([[0, part]]);
  return { parts: [...parts].map(([number, each]) => textured(each, header.textures[number], context)) };
}

/** A scan's vertex colours are a coarse copy of its texture, so only one of the two counts. */
function textured(part: MeshPart, image: string | undefined, context: MeshContext): MeshPart {
  if (!image) return part;
  if (!part.color || findCompanion(context.files, context.path, image))
    return { ...part, material: image, color: undefined, texture: textureBeside(context, context.path, image) };
  context.warn(
    `Its texture ${JSON.stringify(image)} is missing, so its vertex colours stand in. Put that file beside the model.`,
  );
  return { ...part, material: image };
}
