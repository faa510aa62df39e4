import type { GLTF } from "@gltf-transform/core";
import { damaged } from "../errors.js";
import { IDENTITY, type Matrix, multiply, rotation, scaling, translation, type Vector } from "../matrix.js";
import type { Copies } from "../place.js";
import { extension, item, nameOf, whole } from "./json.js";

/** A node that shows a mesh. */
export interface Shown {
  readonly name: string;
  readonly mesh: GLTF.IMesh;
  readonly isMorphed: boolean;
  readonly count: number;
  /** The accessors that `copies` asks for. */
  readonly accessors: readonly number[];
  copies(floats: (accessor: number, size: number) => Float32Array): Copies;
}

type Numbers = ArrayLike<number> | undefined;

const vectorAt = (numbers: ArrayLike<number>, at: number) => [numbers[at], numbers[at + 1], numbers[at + 2]] as Vector;

const matrixOf = (numbers: ArrayLike<number>): Matrix => [
  vectorAt(numbers, 0),
  vectorAt(numbers, 4),
  vectorAt(numbers, 8),
  vectorAt(numbers, 12),
];

const compose = (move: Numbers, turn: Numbers, scale: Numbers, at = 0): Matrix =>
  multiply(
    move ? translation(vectorAt(move, 3 * at)) : IDENTITY,
    turn ? rotation([...vectorAt(turn, 4 * at), turn[4 * at + 3] as number]) : IDENTITY,
    scale ? scaling(vectorAt(scale, 3 * at)) : IDENTITY,
  );

/** Each node from `roots` down, parents first, with its place in the world. */
function descend({ nodes }: GLTF.IGLTF, roots: readonly number[]): Map<number, Matrix> {
  const worlds = new Map<number, Matrix>();
  const waiting = [...new Set(roots)].reverse().map((index) => ({ index, parent: IDENTITY }));
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const node = item(nodes, next.index, "node");
    if (worlds.has(next.index)) throw damaged(`Its node ${next.index} has two parents, or is its own.`);
    const local = node.matrix ? matrixOf(node.matrix) : compose(node.translation, node.rotation, node.scale);
    const parent = multiply(next.parent, local);
    worlds.set(next.index, parent);
    for (const index of node.children?.toReversed() ?? []) waiting.push({ index, parent });
  }
  return worlds;
}

function show(json: GLTF.IGLTF, node: GLTF.INode, world: Matrix, worlds: ReadonlyMap<number, Matrix>): Shown {
  const mesh = item(json.meshes, node.mesh, "mesh");
  const skin = node.skin === undefined ? undefined : item(json.skins, node.skin, "skin");
  const instancing = extension<{ attributes: Record<string, number> }>(node, "EXT_mesh_gpu_instancing");
  const { TRANSLATION, ROTATION, SCALE } = instancing?.attributes ?? {};
  const varying = [TRANSLATION, ROTATION, SCALE].filter((index) => index !== undefined);
  const [count = 1, ...others] = varying.map((index) => whole(item(json.accessors, index, "accessor").count));
  if (others.some((other) => other !== count)) throw damaged("The lists of its instances differ in length.");
  return {
    name: nameOf(node) || nameOf(mesh),
    mesh,
    isMorphed: (node.weights ?? mesh.weights ?? []).some((weight) => weight !== 0),
    count,
    accessors: skin?.inverseBindMatrices === undefined ? varying : [...varying, skin.inverseBindMatrices],
    copies(floats) {
      const read = (index: number | undefined, size: number) => (index === undefined ? undefined : floats(index, size));
      const [moves, turns, scales] = [read(TRANSLATION, 3), read(ROTATION, 4), read(SCALE, 3)];
      // A skinned mesh stands where its joints put it, and in the bind pose they all agree with the first.
      const [joint, bind] = [worlds.get(skin?.joints[0] ?? -1), read(skin?.inverseBindMatrices, 16)];
      const base = joint ? multiply(joint, bind ? matrixOf(bind) : IDENTITY) : world;
      return { count, matrix: (copy) => multiply(base, compose(moves, turns, scales, copy)) };
    },
  };
}

/** What the default scene shows. A file without scenes shows all its nodes, and one without nodes all its meshes. */
export function shownMeshes(given: GLTF.IGLTF): Shown[] {
  const nodes = given.nodes ?? (given.meshes ?? []).map((_, mesh): GLTF.INode => ({ mesh }));
  const json = { ...given, nodes };
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  const roots = json.scenes?.length
    ? (item(json.scenes, json.scene ?? 0, "scene").nodes ?? [])
    : [...nodes.keys()].filter((index) => !children.has(index));
  const worlds = descend(json, roots);
  // gltfpack moves a mesh to a child without a name, whose transform dequantises it.
  const parents = new Map(nodes.flatMap((node) => (node.children ?? []).map((child) => [child, node] as const)));
  return [...worlds].flatMap(([index, world]) => {
    const node = nodes[index] as GLTF.INode;
    if (node.mesh === undefined) return [];
    const shown = show(json, node, world, worlds);
    return { ...shown, name: shown.name || nameOf(parents.get(index)) };
  });
}
