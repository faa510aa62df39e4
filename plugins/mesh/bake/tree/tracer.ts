import type { Task } from "texmill/sdk";
import type { Vector } from "../vector.js";

export const SLOTS = 256;
export const SLOT_BYTES = 8192;
/** The root comes first in memory, then a flag for each slot that a task has taken, and then the slots. */
export const FIRST_SLOT = 64 + 4 * SLOTS + 64;

/** A tree over triangles, as plain data that any thread can trace. */
export interface Tree {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** Addresses. */
  readonly triangles: number;
  readonly nodes: number;
  /** A length above the rounding error of any position. */
  readonly margin: number;
}

interface Exports {
  open(scratch: number, triangles: number, nodes: number, margin: number): void;
  build(link: number, first: number, end: number, depth: number, whole: boolean): void;
  nearest(
    ox: number,
    oy: number,
    oz: number,
    dx: number,
    dy: number,
    dz: number,
    far: number,
    first: number,
    end: number,
  ): number;
  hemisphere(count: number, reach: number, measure: boolean): void;
}

/** One thread's way into a tree. */
export class Tracer {
  constructor(
    readonly code: Exports,
    /** The start of this thread's memory. The two kinds of ray say what it holds. */
    readonly floats: Float32Array,
  ) {}

  /** The nearest of the triangles numbered `first` up to `end`, or -1. The getters then describe the hit. */
  nearest(from: Vector, along: Vector, far: number, first = 0, end = 2 ** 30): number {
    return this.code.nearest(from.x, from.y, from.z, along.x, along.y, along.z, far, first, end);
  }

  get distance(): number {
    return this.floats[0] as number;
  }

  /** The weight of the second corner. */
  get v(): number {
    return this.floats[1] as number;
  }

  get w(): number {
    return this.floats[2] as number;
  }

  get isBack(): boolean {
    return (this.floats[3] as number) > 0;
  }
}

/** Where the three corners of a hit start in `floats`. */
export const HIT_CORNERS = 4;

export function withTracer<T>({ module, memory, triangles, nodes, margin }: Tree, work: (tracer: Tracer) => T): T {
  const taken = new Int32Array(memory.buffer, 64, SLOTS);
  let slot = 0;
  while (Atomics.compareExchange(taken, slot, 0, 1) !== 0) slot = (slot + 1) % SLOTS;
  try {
    const code = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Exports;
    const scratch = FIRST_SLOT + slot * SLOT_BYTES;
    code.open(scratch, triangles, nodes, margin);
    return work(new Tracer(code, new Float32Array(memory.buffer, scratch, 16)));
  } finally {
    Atomics.store(taken, slot, 0);
  }
}

/** Triangles that still need a tree, and the address that will link to it. */
export type Branch = readonly [link: number, first: number, end: number];

export const buildBranches: Task<{ tree: Tree; branches: readonly Branch[]; depth: number; whole: boolean }> = (
  { tree, branches, depth, whole },
  from,
  to,
) =>
  withTracer(tree, ({ code }) => {
    for (const branch of branches.slice(from, to)) code.build(...branch, depth, whole);
  });
