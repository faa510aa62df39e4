import type { Description } from "../description.js";
import { cos } from "./math.js";
import { type Float, float, type Scalar, type Vector } from "./values.js";
import { mix } from "./vectors.js";

/** How to read between pixels. `cubic` is Catmull-Rom. */
export type Filter = "nearest" | "bilinear" | "cosine" | "cubic";

/** @internal */
export interface Taps<N extends number> {
  at(dx: number, dy: number): Vector<N>;
  pixel(x: Float, y: Float): Vector<N>;
}

/** An input as a kernel reads it, with `N` components per pixel. The host supplies wrapping and edges. */
export class Sampler<N extends number = number> {
  /** @internal */
  constructor(
    /** The input's size, kind and tiling. */
    readonly description: Description,
    private readonly taps: Taps<N>,
    private readonly alphaTaps?: Taps<1>,
  ) {}

  get hasAlpha(): boolean {
    return this.alphaTaps !== undefined;
  }

  /** The input's alpha, which is 1 where it has none. */
  get alpha(): Sampler<1> {
    return new Sampler(this.description, this.alphaTaps ?? { at: () => float(1), pixel: () => float(1) });
  }

  /** The pixel `dx` to the right of this one and `dy` below it. This is the fast way to read. */
  at(dx = 0, dy = 0): Vector<N> {
    if (!Number.isInteger(dx) || !Number.isInteger(dy)) {
      throw new TypeError("at() takes whole JavaScript numbers. For a computed position, use pixel() or sample().");
    }
    return this.taps.at(dx, dy);
  }

  /** The pixel in column `x` and row `y`, which are rounded down. */
  pixel(x: Scalar, y: Scalar): Vector<N> {
    return this.taps.pixel(float(x).floor(), float(y).floor());
  }

  /** The value at (`u`, `v`), where the map spans 0..1 and `v` runs down. */
  sample(u: Scalar, v: Scalar, filter: Filter = "bilinear"): Vector<N> {
    const [x, y] = [float(u).mul(this.description.width), float(v).mul(this.description.height)];
    if (filter === "nearest") return this.pixel(x, y);
    return interpolate(filter, y.sub(0.5), (row) =>
      interpolate(filter, x.sub(0.5), (column) => this.taps.pixel(column, row)),
    );
  }

  /** A sampler that applies `formula` to each pixel before any filtering: to weight by alpha, say. */
  map<M extends number>(formula: (value: Vector<N>, alpha: Float) => Vector<M>): Sampler<M> {
    const alpha = this.alpha.taps;
    const taps: Taps<M> = {
      at: (dx, dy) => formula(this.taps.at(dx, dy), alpha.at(dx, dy)),
      pixel: (x, y) => formula(this.taps.pixel(x, y), alpha.pixel(x, y)),
    };
    return new Sampler(this.description, taps, this.alphaTaps);
  }
}

function interpolate<N extends number>(
  filter: Exclude<Filter, "nearest">,
  position: Float,
  read: (index: Float) => Vector<N>,
): Vector<N> {
  const index = position.floor();
  const t = position.sub(index);
  const [b, c] = [read(index), read(index.add(1))];
  switch (filter) {
    case "bilinear":
      return mix<N>(b, c, t);
    case "cosine":
      return mix<N>(b, c, cos(t.mul(Math.PI)).complement().mul(0.5));
    case "cubic": {
      // The Hermite form, with central differences for tangents.
      const [start, end] = [c.sub(read(index.sub(1))).mul(0.5), read(index.add(2)).sub(b).mul(0.5)];
      const rise = c.sub(b);
      const cubed = start.add(end).sub(rise.mul(2));
      const squared = rise.sub(start).sub(cubed);
      return cubed.mul(t).add(squared).mul(t).add(start).mul(t).add(b);
    }
    default:
      throw new TypeError(`There is no filter "${filter satisfies never}". Use nearest, bilinear, cosine or cubic.`);
  }
}
