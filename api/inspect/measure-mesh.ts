import type { MeshPart } from "texmill/sdk";
import { names, percent } from "../../plugins/mesh/bake/wording.js";
import { trianglesOf } from "../../plugins/mesh/merge.js";
import { measureOverlap } from "../../plugins/mesh/overlap.js";
import { countCrossing } from "../../plugins/mesh/tile-use.js";
import { tilesOf, udimOf } from "../../plugins/mesh/uv-layout.js";

/** Overlap takes a drawing of each material's triangles for each of its tiles. */
const [MOST_DRAWINGS, MOST_TRIANGLES] = [256, 4_000_000];
const NOTICEABLE_OVERLAP = 0.001;

const uvsOf = (parts: readonly MeshPart[]) => parts.flatMap(({ uvs }) => uvs[0] ?? []);

/** Of the first UV set. Each material has maps of its own, so faces of two cannot overlap. */
export function measureUvs(parts: readonly MeshPart[]) {
  const layouts = [...new Set(parts.map(({ material }) => material))].map((material) => {
    const sets = uvsOf(parts.filter((part) => part.material === material));
    return { sets, tiles: tilesOf(sets) };
  });
  const isFeasible =
    layouts.flatMap(({ tiles }) => tiles).length <= MOST_DRAWINGS && trianglesOf(parts) <= MOST_TRIANGLES;
  const areas = isFeasible ? layouts.map(({ sets, tiles }) => measureOverlap(sets, tiles)) : [];
  const total = (which: "covered" | "overlapped") => areas.reduce((sum, area) => sum + area[which], 0);
  return {
    tiles: tilesOf(uvsOf(parts)),
    overlap: total("covered") > 0 ? total("overlapped") / total("covered") : null,
    crossing: countCrossing(uvsOf(parts)),
  };
}

/** What would spoil a bake onto these parts, each with its remedy. */
export function findMeshProblems(parts: readonly MeshPart[], uvs: ReturnType<typeof measureUvs>): string[] {
  const { tiles, overlap, crossing } = uvs;
  const bare = parts.filter((part) => !part.uvs[0]);
  if (bare.length === parts.length)
    return ["It has no UVs, so it can only be the high mesh. Unwrap it to give it maps."];
  return [
    bare.length > 0 && `Faces of ${names(bare.map(({ name }) => name))} have no UVs, and get no maps. Unwrap them.`,
    tiles.length === 0 && "Its UVs have no area. Unwrap it, and export it again.",
    (overlap ?? 0) >= NOTICEABLE_OVERLAP &&
      `Its UVs overlap on ${percent(overlap ?? 0)} of their area, where only one of the faces is baked. If they are meant to share it, move all but one a whole tile aside.`,
    crossing > 0 && `Its UVs cross a tile's edge in ${crossing} of the triangles. Move each island into one tile.`,
    tiles.length > 1 &&
      !tiles.every(udimOf) &&
      "Some of its tiles have no UDIM number, and cannot be baked. Unless they repeat another, move them into 0..1.",
    parts.some(({ normal }) => !normal) &&
      "It lacks normals, and an engine may smooth it otherwise than a bake does. Export it with them.",
    parts.some(({ samePolygon }) => samePolygon?.includes(1)) &&
      "It has polygons that an engine may split otherwise than a bake does. Triangulate it before exporting.",
  ].filter((problem) => problem !== false);
}
