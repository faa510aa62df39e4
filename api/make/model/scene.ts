// The low model as glTF, with the very triangles, normals and tangents that its maps were baked for.
import type { MeshAttribute, MeshPart } from "texmill/sdk";
import { dirname } from "../../../core/files/paths.js";
import { withUnitNormals } from "../../../plugins/mesh/bake/low-surface.js";
import { withNormals } from "../../../plugins/mesh/bake/smooth.js";
import { tangentsOf } from "../../../plugins/mesh/bake/tangents.js";
import { splitByName } from "../../../plugins/mesh/part-names.js";
import { tileAt, tileKey } from "../../../plugins/mesh/tile-use.js";
import type { Scope } from "../../scope.js";
import { tileSuffix } from "../design.js";
import { GltfDocument } from "../gltf-document.js";
import { gltfTextures } from "../preview.js";
import { geometryOf } from "./geometry.js";
import type { Model, ModelSet } from "./model.js";

/** The corners of a part that each set's maps cover. Those in a tile without maps are under `undefined`. */
function cornersBySet({ material, position, uvs: [uvs] }: MeshPart, sets: readonly ModelSet[]) {
  const own = sets.filter((set) => set.material === material);
  const byTile = new Map(own.flatMap((set) => [set.tile, ...set.repeats].map((tile) => [tileKey(tile), set] as const)));
  const groups = new Map<ModelSet | undefined, number[]>();
  for (let first = 0; first < position.indices.length; first += 3) {
    // Faces whose UVs are a point or a line count for no tile, and are as often just beyond one.
    const set = uvs && (byTile.get(tileKey(tileAt(uvs, first))) ?? (own.length === 1 ? own[0] : undefined));
    const corners = groups.get(set) ?? [];
    corners.push(first, first + 1, first + 2);
    groups.set(set, corners);
  }
  return groups;
}

/** The text of the file at `path`. Every set of the model has been made. */
export async function modelScene(scope: Scope, model: Model, path: string): Promise<string> {
  const { low } = splitByName((await model.meshes.read(scope, model.files.low)).result.parts);
  const [document, materials] = [new GltfDocument(false), new Map<ModelSet | string, number>()];
  const materialOf = ({ material }: MeshPart, set: ModelSet | undefined) => {
    const textures = gltfTextures(scope.files, dirname(scope.files, path), (set && model.made.get(set)) ?? []);
    const name = (material || model.name) + tileSuffix(set ?? {});
    const index = materials.get(set ?? material) ?? document.addMaterial(name, textures);
    materials.set(set ?? material, index);
    return index;
  };
  // A bake smooths the parts that have UVs without the rest.
  const groups = [low.filter(({ uvs }) => uvs[0]), low.filter(({ uvs }) => !uvs[0])];
  for (const part of groups.flatMap((parts) => withUnitNormals(withNormals(parts)))) {
    const { indices } = part.normal as MeshAttribute;
    const tangents = part.uvs[0] && { values: await tangentsOf(part, 0), indices };
    for (const [set, corners] of cornersBySet(part, model.sets))
      document.addPrimitive(part.name || model.name, geometryOf(part, corners, set && tangents), materialOf(part, set));
  }
  return document.text();
}
