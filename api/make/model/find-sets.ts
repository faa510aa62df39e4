// Divides a low mesh into the faces that share maps: those of one material in one tile.
import type { MeshPart } from "texmill/sdk";
import { invalid } from "../../../core/base/errors.js";
import { list, quote } from "../../../core/base/wording.js";
import { splitByName } from "../../../plugins/mesh/part-names.js";
import { tileName, tileUse } from "../../../plugins/mesh/tile-use.js";
import { type UvTile, udimOf } from "../../../plugins/mesh/uv-layout.js";
import type { ModelSet } from "./model.js";

/** UVs that run on across more tiles than this repeat a texture, and are no UDIM layout. */
const MOST_CROSSED_TILES = 8;
const MOST_LISTED = 6;

const tileNames = (tiles: readonly UvTile[]) =>
  list([...tiles.slice(0, MOST_LISTED).map(tileName), ...(tiles.length > MOST_LISTED ? ["others"] : [])], "and");

export function findSets(parts: readonly MeshPart[], file: string) {
  const mapped = splitByName(parts).low.filter(({ uvs }) => uvs[0]);
  if (mapped.length === 0)
    throw invalid("It has no UVs. Unwrap it, or give it as --high with an unwrapped model as the source.", { file });
  const materials = [...new Set(mapped.map(({ material }) => material))];
  const [sets, notes, warnings] = [[] as Omit<ModelSet, "name">[], [] as string[], [] as string[]];
  for (const material of materials) {
    const subject = materials.length > 1 ? `The UVs of its material ${quote(material)}` : "Its UVs";
    const uvs = mapped.flatMap((part) => (part.material === material && part.uvs[0]) || []);
    const { own, mirrors, outside, crossing } = tileUse(uvs);
    const count = own.length + mirrors.length + outside.length;
    if (crossing > 0 && count > MOST_CROSSED_TILES) {
      warnings.push(`${subject} run on across ${count} tiles, as for a texture that repeats, and are not baked.`);
      continue;
    }
    if (count === 0) warnings.push(`${subject} have no area, and are not baked.`);
    if (crossing > 0)
      warnings.push(`${subject} cross a tile's edge in ${crossing} of the triangles. Move each island into one tile.`);
    if (outside.length > 0)
      warnings.push(`${subject} in ${tileNames(outside)} have no UDIM number, and are not baked. Move them into 0..1.`);
    for (const tile of own) {
      const repeats = mirrors.filter(({ of }) => of === tile).map((mirror) => mirror.tile);
      if (repeats.length > 0) {
        const number = repeats.map(udimOf).find(Boolean);
        const remedy = number ? ` For maps of their own, set udim to ${number} in a copy of the project.` : "";
        notes.push(
          `${subject} in tile ${tileNames(repeats)} mirror those in ${tileName(tile)}, so they share its maps and are not baked.${remedy}`,
        );
      }
      const udim = count > 1 ? udimOf(tile) : undefined;
      const choice = { ...(materials.length > 1 && { material }), ...(udim && { udim }) };
      sets.push({ material, tile, repeats, choice, udim: own.length > 1 ? udim : undefined });
    }
  }
  if (sets.length === 0) throw invalid(`${warnings[0]} Unwrap the model into 0..1, or into UDIM tiles.`, { file });
  const about = (message: string) => ({ file, message });
  return { sets, notes: notes.map(about), warnings: warnings.map(about) };
}
