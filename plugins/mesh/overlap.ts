import type { MeshAttribute } from "texmill/sdk";
import { Block, blocksAcross } from "./rasterize.js";
import { createLayout, type UvTile } from "./uv-layout.js";

const SIDE = 512;

/** How much of these tiles lies under a triangle, and under several. The unit is a whole tile. */
export function measureOverlap(sets: readonly MeshAttribute[], tiles: readonly UvTile[]) {
  const uvs = new Float32Array(2 * sets.reduce((sum, { indices }) => sum + indices.length, 0));
  let at = 0;
  for (const { values, indices } of sets)
    for (const index of indices) for (let axis = 0; axis < 2; axis++) uvs[at++] = values[2 * index + axis] as number;
  let [covered, overlapped] = [0, 0];
  for (const tile of tiles) {
    const block = new Block(createLayout(uvs, { width: SIDE, height: SIDE, samples: 1, tile }));
    for (let index = 0; index < blocksAcross(SIDE) ** 2; index++) {
      covered += block.load(index).covered / SIDE ** 2;
      overlapped += block.overlapped / SIDE ** 2;
    }
  }
  return { covered, overlapped };
}
