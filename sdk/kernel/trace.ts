import { type Description, type Size, wraps } from "../description.js";
import type { Edge } from "../inputs.js";
import type { Node } from "./node.js";
import { Sampler, type Taps } from "./sampler.js";
import { comparisons, type Float, float, floatNodes, Int, type Scalar, Vector } from "./values.js";

/** Where the pixel being computed lies. */
export interface Pixel {
  /** The column and row, counted from 0 at the top left. */
  readonly x: Float;
  readonly y: Float;
  /** The pixel's centre, where the map spans 0..1 and `v` runs down. */
  readonly u: Float;
  readonly v: Float;
}

/** Grey, red and green, RGB or RGBA; or any but the last with an alpha of its own. */
export type KernelResult<N extends number = number> =
  number | Vector<N> | { readonly value: number | Vector<N>; readonly alpha: Scalar | undefined };

/** A map that a trace reads. */
export interface TraceInput {
  readonly description: Description;
  readonly channels: number;
  /** With 2, only red and green are read. */
  readonly components?: number | undefined;
  readonly edge?: Edge | undefined;
}

export interface Traced {
  readonly channels: readonly Node[];
  /** Whether the kernel gave two components, to which a blue of 0 has been added. */
  readonly isPair: boolean;
}

const MOST_OFFSET = 65536;

export const position = (axis: "x" | "y" | "cell"): Int => new Int({ op: "position", type: "int", axis, args: [] });

/** Calls a kernel once, and returns the expression of each channel of its result. */
export function trace(
  size: Size,
  inputs: Readonly<Record<string, TraceInput>>,
  kernel: (pixel: Pixel & { readonly inputs: Readonly<Record<string, Sampler>> }) => KernelResult,
): Traced {
  const [x, y] = [position("x").toFloat(), position("y").toFloat()];
  const samplers = Object.entries(inputs).map(([name, input]) => [name, createSampler(name, input, size)] as const);
  const outer = comparisons.unused;
  const unused = new Set<Node>();
  comparisons.unused = unused;
  try {
    const [u, v] = [x.add(0.5).div(size.width), y.add(0.5).div(size.height)];
    const channels = channelsOf(kernel({ x, y, u, v, inputs: Object.fromEntries(samplers) }));
    if (unused.size > 0) {
      throw new TypeError(
        "The kernel made a comparison and never used it. JavaScript's if, ?:, && and || cannot see pixel values: " +
          "write a.lt(b).select(then, otherwise).",
      );
    }
    return channels;
  } finally {
    comparisons.unused = outer;
  }
}

function channelsOf(result: KernelResult): Traced {
  const whole = typeof result === "number" || result instanceof Vector;
  if (!whole && result?.value === undefined) {
    throw new TypeError("A kernel must return a float, a vector, or { value, alpha }, and cannot be async.");
  }
  const given = floatNodes(whole ? result : result.value);
  const nodes = given.length === 2 ? [...given, ...floatNodes(0)] : given;
  if (nodes.length !== 1 && nodes.length !== 3 && !(whole && nodes.length === 4)) {
    throw new TypeError(`A kernel's value must have 1 to 3 components, but it has ${nodes.length}.`);
  }
  const channels = whole || result.alpha === undefined ? nodes : [...nodes, ...float(result.alpha).nodes];
  return { channels, isPair: given.length === 2 };
}

function createSampler(name: string, { description, channels, components, edge }: TraceInput, size: Size): Sampler {
  const { width, height, tile } = description;
  const taps = <N extends number>(indices: readonly number[]): Taps<N> => ({
    at(dx, dy) {
      if (width !== size.width || height !== size.height) {
        throw new RangeError(`The input "${name}" differs in size from the result. Read it with sample() or pixel().`);
      }
      if (Math.max(Math.abs(dx), Math.abs(dy)) > MOST_OFFSET) {
        throw new RangeError(`at() reaches at most ${MOST_OFFSET} pixels.`);
      }
      return new Vector(
        indices.map((channel) => ({ op: "load", type: "float", input: name, channel, dx, dy, args: [] })),
      );
    },
    pixel(x, y) {
      const [column, row] = [confine(x, width, wraps(tile, "x")), confine(y, height, wraps(tile, "y"))];
      const { node } = position("cell").mul(height).add(row.toInt()).mul(width).add(column.toInt());
      const value = new Vector<N>(
        indices.map((channel) => ({ op: "gather", type: "float", input: name, channel, args: [node] })),
      );
      if (edge !== "clear" || tile === "xy") return value;
      const inside = wraps(tile, "x") ? row.eq(y) : wraps(tile, "y") ? column.eq(x) : row.eq(y).and(column.eq(x));
      return inside.select<N>(value, 0);
    },
  });
  return new Sampler(
    description,
    taps(channels < 3 ? [0] : components === 2 ? [0, 1] : [0, 1, 2]),
    channels % 2 ? undefined : taps([channels - 1]),
  );
}

/** Brings a whole-numbered position within `count`. The half keeps the quotient clear of rounding. */
function confine(index: Float, count: number, wrap: boolean): Float {
  if (!wrap) return index.clamp(0, count - 1);
  return index.sub(
    index
      .add(0.5)
      .mul(1 / count)
      .floor()
      .mul(count),
  );
}
