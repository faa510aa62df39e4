import type { MeshAttribute, Size } from "texmill/sdk";
import { type CreateArray, plainArray } from "./merge.js";
import { BLOCK, blocksAcross, type Layout, STEPS } from "./rasterize.js";

/** More than this takes minutes to draw, and no unwrapped model comes near it. */
const MOST_ENTRIES = 2 ** 26;

/** A unit square of UV space, by its least corner. */
export interface UvTile {
  readonly u: number;
  readonly v: number;
}

export const tileOf = (udim: number): UvTile => ({ u: (udim - 1001) % 10, v: Math.floor((udim - 1001) / 10) });

/** A tile left of, right of or below the grid of ten columns has no number. */
export const udimOf = ({ u, v }: UvTile): number | undefined =>
  u >= 0 && u < 10 && v >= 0 && v < 100 ? 1001 + u + 10 * v : undefined;

/** The tiles that hold the centre of a triangle with some area in UV space, row by row. */
export function tilesOf(sets: readonly MeshAttribute[]): UvTile[] {
  const tiles = new Map<string, UvTile>();
  let last: UvTile | undefined;
  for (const { values, indices } of sets) {
    const at = (corner: number, axis: number) => values[2 * (indices[corner] as number) + axis] as number;
    for (let a = 0; a < indices.length; a += 3) {
      const u = Math.floor((at(a, 0) + at(a + 1, 0) + at(a + 2, 0)) / 3);
      const v = Math.floor((at(a, 1) + at(a + 1, 1) + at(a + 2, 1)) / 3);
      if (u === last?.u && v === last.v) continue;
      if (
        (at(a + 1, 0) - at(a, 0)) * (at(a + 2, 1) - at(a, 1)) ===
        (at(a + 2, 0) - at(a, 0)) * (at(a + 1, 1) - at(a, 1))
      )
        continue;
      last = { u, v };
      tiles.set(`${u} ${v}`, last);
    }
  }
  return [...tiles.values()].sort((a, b) => a.v - b.v || a.u - b.u);
}

interface LayoutOptions extends Size {
  readonly samples: number;
  readonly tile: UvTile;
  readonly isChosen?: (triangle: number) => boolean;
}

/** `uvs` has u and v for each corner in turn. */
export function createLayout(
  uvs: Float32Array,
  { width, height, samples, tile, isChosen }: LayoutOptions,
  create: CreateArray = plainArray,
): Layout {
  const corners = create(Float64Array, uvs.length);
  for (let at = 0; at < uvs.length; at += 2) {
    corners[at] = Math.round((((uvs[at] as number) - tile.u) * width * samples - 0.5) * STEPS);
    corners[at + 1] = Math.round(((1 + tile.v - (uvs[at + 1] as number)) * height * samples - 0.5) * STEPS);
  }
  const rows = blocksAcross(height);
  /** Mirrored triangles come last, so that where two halves share their UVs, one half is baked whole. */
  const visit = (each: (triangle: number, row: number) => void) => {
    for (const sign of [-1, 1]) {
      for (let triangle = 0; triangle < uvs.length / 6; triangle++) {
        const at = (offset: number) => corners[6 * triangle + offset] as number;
        const area = (at(2) - at(0)) * (at(5) - at(1)) - (at(3) - at(1)) * (at(4) - at(0));
        if (Math.sign(area) !== sign || isChosen?.(triangle) === false) continue;
        if (Math.max(at(0), at(2), at(4)) < 0 || Math.min(at(0), at(2), at(4)) > width * samples * STEPS) continue;
        const first = Math.max(0, Math.floor(Math.min(at(1), at(3), at(5)) / (BLOCK * samples * STEPS)));
        const last = Math.min(rows - 1, Math.floor(Math.max(at(1), at(3), at(5)) / (BLOCK * samples * STEPS)));
        for (let row = first; row <= last; row++) each(triangle, row);
      }
    }
  };
  const starts = create(Uint32Array, rows + 2);
  let entries = 0;
  visit((_, row) => {
    if (++entries > MOST_ENTRIES) throw new Error("Its triangles cover the UVs many times over. Unwrap the model.");
    starts[row + 2] = (starts[row + 2] as number) + 1;
  });
  for (let at = 2; at < starts.length; at++) starts[at] = (starts[at] as number) + (starts[at - 1] as number);
  const triangles = create(Uint32Array, entries);
  visit((triangle, row) => {
    triangles[starts[row + 1] as number] = triangle;
    starts[row + 1] = (starts[row + 1] as number) + 1;
  });
  return { width, height, samples, corners, triangles, starts };
}
