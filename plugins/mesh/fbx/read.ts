// Written here because no library gives what a bake needs. three.js's FBXLoader drops tangents and polygons.
// fbx-parser keeps them, but inflates without a bound, holds every array as JavaScript numbers, and fails on an ASCII
// number such as 1e-17.
import type { Mesh, MeshContext, MeshPart } from "texmill/sdk";
import { once } from "../once.js";
import { place } from "../place.js";
import { Tally } from "../tally.js";
import { decode } from "../text.js";
import { parseAscii } from "./ascii.js";
import { parseBinary } from "./binary.js";
import { readGeometry, sizeOf } from "./geometry.js";
import { fileOf, materialsOf, textureOf } from "./materials.js";
import { connectObjects, FbxObject } from "./objects.js";
import { axesOf, placesIn } from "./transforms.js";
import { child, type Node } from "./tree.js";

async function parse(context: MeshContext): Promise<Node> {
  const isBinary = decode(await context.file.read(0, 7)) === "Kaydara";
  return isBinary ? parseBinary(context) : parseAscii(context);
}

export async function textureFiles(context: MeshContext): Promise<string[]> {
  const materials = connectObjects(await parse(context)).filter(({ kind }) => kind === "Material");
  return materials
    .flatMap((material) => textureOf(material) ?? [])
    .flatMap((texture) => fileOf(texture, context) ?? []);
}

export async function readFbx(context: MeshContext): Promise<Mesh> {
  const root = await parse(context);
  const objects = connectObjects(root);
  const { unit, matrix } = axesOf(new FbxObject(child(root, "GlobalSettings") ?? root));
  if (objects.some(({ kind, subclass }) => kind === "Geometry" && /Nurbs(Surface)?$|Patch/.test(subclass)))
    context.warn("Its NURBS surfaces are left out. Convert them to polygons before exporting.");
  const shown = objects
    .filter(({ kind }) => kind === "Model")
    .flatMap((model) => model.sourcesOf("Geometry").map((geometry) => ({ model, geometry })))
    .filter(({ geometry }) => geometry.subclass === "Mesh");

  const [promised, found, sizes] = [new Tally(context), new Tally(context), once(sizeOf)];
  for (const { geometry } of shown) promised.add(sizes(geometry.node).triangles, sizes(geometry.node).vertices);
  const lastUse = new Map(shown.map((use) => [use.geometry, use]));
  const [placeOf, withMaterial] = [placesIn(matrix), materialsOf(objects, context)];
  const geometryOf = once(({ node }: FbxObject) => readGeometry(node, context));
  const parts: MeshPart[] = [];
  for (const use of shown) {
    await context.pause();
    const { parts: bare, uvNames } = await geometryOf(use.geometry);
    for (const { position } of bare.values()) found.add(position.indices.length / 3, 0);
    const [materials, world] = [use.model.sourcesOf("Material"), placeOf(use.model)];
    const dressed = [...bare].map(([number, part]) => withMaterial(part, materials[number], uvNames));
    for (const part of place(dressed, { count: 1, matrix: () => world }, lastUse.get(use.geometry) === use))
      parts.push({ ...part, name: use.model.name });
  }
  return { parts, unit };
}
