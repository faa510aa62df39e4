// Tells UV tiles that need maps of their own from those that only repeat another's.
import type { MeshAttribute } from "texmill/sdk";
import { tilesOf, type UvTile, udimOf } from "./uv-layout.js";

/** Places in a tile that are nearer than one part in this many are the same. */
const GRID = 4096;
/** How far a corner may pass the edge of its tile, as rounding leaves it. */
const SLACK = 1e-3;
const LEAST_TWINS = 0.95;

export const tileKey = ({ u, v }: UvTile): string => `${u} ${v}`;

/** The tile that holds the centre of the triangle whose first corner is `first`. */
export function tileAt({ values, indices }: MeshAttribute, first: number): UvTile {
  const at = (corner: number, axis: number) => values[2 * (indices[first + corner] as number) + axis] as number;
  const along = (axis: number) => Math.floor((at(0, axis) + at(1, axis) + at(2, axis)) / 3);
  return { u: along(0), v: along(1) };
}

/** For each tile, the places of its corners, signed by which way their triangles turn. Also how many leave their tile. */
function survey(sets: readonly MeshAttribute[], listsPlaces: boolean) {
  const places = new Map<string, Set<number>>();
  let crossing = 0;
  for (const set of sets) {
    for (let first = 0; first < set.indices.length; first += 3) {
      const tile = tileAt(set, first);
      const u = (corner: number) => (set.values[2 * (set.indices[first + corner] as number)] as number) - tile.u;
      const v = (corner: number) => (set.values[2 * (set.indices[first + corner] as number) + 1] as number) - tile.v;
      const turn = Math.sign((u(1) - u(0)) * (v(2) - v(0)) - (u(2) - u(0)) * (v(1) - v(0)));
      if (turn === 0) continue;
      const reach = (corner: number) => Math.max(Math.abs(u(corner) - 0.5), Math.abs(v(corner) - 0.5));
      if (Math.max(reach(0), reach(1), reach(2)) > 0.5 + SLACK) crossing++;
      if (!listsPlaces) continue;
      const own = places.get(tileKey(tile)) ?? new Set();
      places.set(tileKey(tile), own);
      for (let corner = 0; corner < 3; corner++)
        own.add(turn * (1 + Math.round(GRID * u(corner)) + (GRID + 1) * Math.round(GRID * v(corner))));
    }
  }
  return { places, crossing };
}

interface TileUse {
  /** The tiles that need maps, row by row. */
  readonly own: readonly UvTile[];
  /** Those whose faces mirror the faces of one of `own`, and were moved aside to share its maps. */
  readonly mirrors: readonly { readonly tile: UvTile; readonly of: UvTile }[];
  /** Those among several that have no UDIM number. */
  readonly outside: readonly UvTile[];
  /** How many triangles pass the edge of their tile. */
  readonly crossing: number;
}

export function tileUse(sets: readonly MeshAttribute[]): TileUse {
  const tiles = tilesOf(sets);
  const { places, crossing } = survey(sets, tiles.length > 1);
  if (tiles.length === 1) return { own: tiles, mirrors: [], outside: [], crossing };
  const [own, mirrors, outside] = [[] as UvTile[], [] as TileUse["mirrors"][number][], [] as UvTile[]];
  for (const tile of [...tiles.filter(udimOf), ...tiles.filter((tile) => !udimOf(tile))]) {
    const corners = [...(places.get(tileKey(tile)) ?? [])];
    const of = own.find((other) => {
      const twins = places.get(tileKey(other));
      const count = (sign: number) => corners.filter((place) => twins?.has(sign * place)).length;
      // A copy that is not mirrored is as likely a UDIM tile with the same layout.
      const [mirrored, shared] = [count(-1), corners.filter((place) => twins?.has(place) || twins?.has(-place)).length];
      return shared >= LEAST_TWINS * corners.length && mirrored > count(1);
    });
    if (of) mirrors.push({ tile, of });
    else (udimOf(tile) ? own : outside).push(tile);
  }
  return { own, mirrors, outside, crossing };
}

/** How many triangles pass the edge of their tile. */
export const countCrossing = (sets: readonly MeshAttribute[]): number => survey(sets, false).crossing;

/** A tile in a message: its number, or else its least corner. */
export const tileName = (tile: UvTile): string => String(udimOf(tile) ?? `(${tile.u}, ${tile.v})`);
