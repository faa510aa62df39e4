// Written here because meshoptimizer's generateNormals gives a normal for each corner, which is six times the memory.
import type { MeshAttribute, MeshPart } from "texmill/sdk";
import { Growing } from "../growing.js";
import { merge } from "../merge.js";
import { Face } from "./face.js";
import { Vector } from "./vector.js";
import { weld } from "./weld.js";

const CREASE = Math.PI / 3;

/** The corners at each vertex that may lie on a crease: those of vertex `n` are from `starts[n]` up to `starts[n + 1]`. */
function listCorners(indices: Uint32Array, isCreased: Uint8Array) {
  const starts = new Uint32Array(isCreased.length + 2);
  for (const vertex of indices) if (isCreased[vertex]) starts[vertex + 2] = (starts[vertex + 2] as number) + 1;
  for (let at = 2; at < starts.length; at++) starts[at] = (starts[at] as number) + (starts[at - 1] as number);
  const corners = new Uint32Array(starts.at(-1) as number);
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = indices[corner] as number;
    if (!isCreased[vertex]) continue;
    corners[starts[vertex + 1] as number] = corner;
    starts[vertex + 1] = (starts[vertex + 1] as number) + 1;
  }
  return { starts, corners };
}

/** Gives a normal of its own to each fan of corners that soft edges join. They are numbered after the vertices. */
function splitCreases(face: Face, indices: Uint32Array, isCreased: Uint8Array): Float32Array {
  const { starts, corners } = listCorners(indices, isCreased);
  const split = new Growing(Float32Array);
  const numbers = new Uint32Array(corners.length);
  const beside = (corner: number, step: number) => indices[corner - (corner % 3) + ((corner + step) % 3)] as number;
  for (let vertex = 0; vertex < isCreased.length; vertex++) {
    if (!isCreased[vertex]) continue;
    const around = Array.from(corners.subarray(starts[vertex], starts[vertex + 1]), (corner, own) => ({
      corner,
      normal: new Vector().copy(face.load(Math.floor(corner / 3)).normal),
      angle: face.angle(corner % 3),
      fan: own,
    }));
    type Corner = (typeof around)[number];
    const fanOf = (corner: Corner) => {
      let root = corner;
      while (around[root.fan] !== root) root = around[root.fan] as Corner;
      corner.fan = root.fan;
      return root;
    };
    const byEdge = new Map(around.filter(({ angle }) => angle > 0).map((each) => [beside(each.corner, 2), each]));
    for (const each of around) {
      const next = byEdge.get(beside(each.corner, 1));
      if (next && each.normal.dot(next.normal) > Math.cos(CREASE) + 1e-6) fanOf(next).fan = fanOf(each).fan;
    }
    const sums = new Map<Corner, { sum: Vector; number: number }>();
    for (const [own, each] of around.entries()) {
      const fan = sums.get(fanOf(each)) ?? { sum: new Vector(), number: split.length / 3 + sums.size };
      sums.set(fanOf(each), fan);
      fan.sum.add(each.normal, each.angle);
      numbers[(starts[vertex] as number) + own] = each.angle > 0 ? isCreased.length + fan.number : vertex;
    }
    for (const { sum } of sums.values()) for (const value of [sum.normalize().x, sum.y, sum.z]) split.push(value);
  }
  for (let at = 0; at < corners.length; at++) indices[corners[at] as number] = numbers[at] as number;
  return split.values();
}

/** Normals weighted by angle, and smooth across every edge of less than 60°. */
export function smoothNormals(position: MeshAttribute): MeshAttribute {
  const { places, count } = weld(position.values);
  const indices = new Uint32Array(position.indices.length);
  const [smooth, isCreased] = [new Float32Array(3 * count), new Uint8Array(count)];
  const [face, sum] = [new Face(position), new Vector()];
  for (let corner = 0; corner < indices.length; corner++) {
    if (corner % 3 === 0) face.load(corner / 3);
    const vertex = places[position.indices[corner] as number] as number;
    indices[corner] = vertex;
    sum
      .load(smooth, 3 * vertex)
      .add(face.normal, face.angle(corner % 3))
      .store(smooth, 3 * vertex);
  }
  for (let at = 0; at < smooth.length; at += 3) sum.load(smooth, at).normalize().store(smooth, at);
  // Faces that are all within half the angle of their mean have no crease between them.
  const least = Math.cos(CREASE / 2) + 1e-6;
  for (let corner = 0; corner < indices.length; corner++) {
    if (corner % 3 === 0) face.load(corner / 3);
    const vertex = indices[corner] as number;
    if (face.area > 0 && sum.load(smooth, 3 * vertex).dot(face.normal) < least) isCreased[vertex] = 1;
  }
  if (!isCreased.includes(1)) return { values: smooth, indices };
  const split = splitCreases(face, indices, isCreased);
  const values = new Float32Array(smooth.length + split.length);
  values.set(smooth);
  values.set(split, smooth.length);
  return { values, indices };
}

/** Some exporters write a normal of 0 where they have none. */
function hasNormals({ normal }: MeshPart): boolean {
  const vector = new Vector();
  return normal?.indices.some((_, corner) => vector.corner(normal, corner).length() > 0) ?? false;
}

/** The same parts, each with normals. Those that had none are smoothed as one surface. */
export function withNormals(parts: readonly MeshPart[]): MeshPart[] {
  const lacking = new Set(parts.filter((part) => !hasNormals(part)));
  if (lacking.size === 0) return [...parts];
  const { values, indices } = smoothNormals(merge([...lacking], ({ position }) => position, [0, 0, 0]));
  let end = 0;
  return parts.map((part) => {
    if (!lacking.has(part)) return part;
    const start = end;
    end += part.position.indices.length;
    return { ...part, normal: { values, indices: indices.subarray(start, end) }, tangent: undefined };
  });
}
