// What the threads of a bake are given. It is all plain data, in arrays that they share.
import type { MeshAttribute, Raster } from "texmill/sdk";
import type { Layout } from "../rasterize.js";
import type { Tree } from "./tree/tracer.js";

/** The number of channels of each result, and its value where nothing is baked. */
export const NEUTRAL = {
  normal: [0, 0, 1],
  objectNormal: [0.5, 0.5, 0.5],
  height: [0.5],
  occlusion: [1],
  bentNormal: [0, 0, 1],
  curvature: [0.5],
  thickness: [1],
  position: [0.5, 0.5, 0.5],
  id: [0, 0, 0],
  color: [0, 0, 0],
  coverage: [0],
} as const;

export type ResultName = keyof typeof NEUTRAL;

/** Each has a value for every corner in turn. */
export interface LowSurface {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly tangents: Float32Array;
  readonly uvs: Float32Array;
  /** Outward: of length 1, or reaching to the cage. */
  readonly rays: Float32Array;
  readonly hasCage: boolean;
}

export interface Texture extends Raster {
  /** The linear value of each sample, unless they are floats. */
  readonly linear: Float32Array | undefined;
}

/** What a surface looks like. A part's triangles are those from the `end` of the one before up to its own. */
export interface Look {
  readonly parts: readonly {
    readonly end: number;
    readonly id: readonly number[];
    readonly baseColor: readonly number[];
    readonly texture: Texture | undefined;
  }[];
  readonly colors: MeshAttribute | undefined;
  readonly uvs: MeshAttribute | undefined;
}

export interface Scene {
  readonly low: LowSurface;
  readonly tree: Tree;
  /** Of the triangles in the tree. */
  readonly normals: MeshAttribute;
  /** Whether the low mesh is baked onto itself. Its triangles are then the first in the tree. */
  readonly isSelf: boolean;
  /** For each low triangle, the first high one that it may hit and the end of those. By default, all. */
  readonly matches: Uint32Array | undefined;
}

/** What each block counts of its samples. Some misses are catchable with a greater distance, and all those with the furthest. */
export const [COVERED, OVERLAPPED, MISSED, BACKWARD, CATCHABLE, FURTHEST, COUNTS] = [0, 1, 2, 3, 4, 5, 6];

export interface Job extends Scene {
  readonly layout: Layout;
  readonly distance: number;
  readonly rays: number;
  readonly reach: number;
  readonly radius: number;
  /** Of the low mesh, whose centre is the origin. */
  readonly size: readonly [number, number, number];
  /** For curvature, unless the mesh is fine: at each high corner, the mean curvature and the width of the triangles around. */
  readonly corners: MeshAttribute | undefined;
  readonly looks: { readonly low: Look; readonly high: Look } | undefined;
  readonly planes: { readonly [Name in ResultName]?: readonly Float32Array[] };
  readonly counts: Float32Array;
  readonly firstBlock: number;
}
