import type { MeshAttribute, ProcessContext } from "texmill/sdk";
import type { Vector } from "../vector.js";
import { type Branch, buildBranches, FIRST_SLOT, SLOT_BYTES, SLOTS, type Tree } from "./tracer.js";
import code from "./tree.shared.wasm";

// As in layout.as.ts.
const [TRIANGLE_WORDS, NODE_BYTES, CHILDREN, ENDS, NUMBER_MARK] = [10, 128, 96, 112, 0x40000000];
/** The top levels are built a node at a time, which leaves up to 64 branches for the threads to share. */
const TOP_LEVELS = 3;
const HEAVY_TRIANGLES = 50_000;

let module: WebAssembly.Module | undefined;

function reserve(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / 65536);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  } catch {
    throw new Error(
      `Its triangles need ${Math.ceil(bytes / 1e6)} MB, which this device does not have. Decimate the mesh.`,
    );
  }
}

/** Writes the triangles as seen from `origin`, and gives the largest coordinate. */
function fill(words: Int32Array, positions: readonly MeshAttribute[], { x, y, z }: Vector): number {
  const floats = new Float32Array(words.buffer, words.byteOffset, words.length);
  let at = 0;
  let largest = 0;
  for (const { values, indices } of positions) {
    for (let corner = 0; corner < indices.length; corner++) {
      const from = 3 * (indices[corner] as number);
      for (let axis = 0; axis < 3; axis++) {
        const value = (values[from + axis] as number) - (axis === 0 ? x : axis === 1 ? y : z);
        if (Math.abs(value) > largest) largest = Math.abs(value);
        floats[at++] = value;
      }
      if (corner % 3 < 2) continue;
      words[at] = NUMBER_MARK + (at - 9) / TRIANGLE_WORDS;
      at++;
    }
  }
  // The last leaf is filled up with copies.
  for (; at < words.length; at += TRIANGLE_WORDS) words.copyWithin(at, at - TRIANGLE_WORDS, at);
  return largest;
}

/** A tree over these triangles, numbered in their order. Its positions are measured from `origin`, to keep their precision. */
export async function createTree(
  { parallel }: Pick<ProcessContext, "parallel">,
  positions: readonly MeshAttribute[],
  origin: Vector,
): Promise<Tree> {
  const leaves = Math.ceil(positions.reduce((sum, { indices }) => sum + indices.length, 0) / 12);
  const triangles = FIRST_SLOT + SLOTS * SLOT_BYTES;
  const nodes = NODE_BYTES * Math.ceil((triangles + 16 * TRIANGLE_WORDS * leaves) / NODE_BYTES);
  const memory = reserve(nodes + NODE_BYTES * leaves);
  const words = new Int32Array(memory.buffer);
  const largest = fill(new Int32Array(memory.buffer, triangles, 4 * TRIANGLE_WORDS * leaves), positions, origin);
  module ??= await WebAssembly.compile(code);
  const tree: Tree = { module, memory, triangles, nodes, margin: largest * 2 ** -20 };

  const childrenOf = ([link, first]: Branch): Branch[] => {
    const node = words[link / 4] as number;
    const ends = node & 1 ? [] : [...words.subarray((node + ENDS) / 4, (node + NODE_BYTES) / 4)];
    const children = ends.map((end, child): Branch => [node + CHILDREN + 4 * child, ends[child - 1] ?? first, end]);
    return children.filter(([, from, to]) => to > from);
  };
  let branches: Branch[] = [[0, 0, 4 * leaves]];
  for (let depth = 0; depth <= TOP_LEVELS; depth++) {
    const whole = depth === TOP_LEVELS;
    await parallel(
      buildBranches,
      branches.length,
      { tree, branches, depth, whole },
      { heavy: 4 * leaves > HEAVY_TRIANGLES },
    );
    if (!whole) branches = branches.flatMap(childrenOf);
  }
  return tree;
}
