import type { Size } from "texmill/sdk";

export interface Ground extends Size {
  readonly ground: Float32Array;
  readonly wrapX: boolean;
  readonly wrapY: boolean;
}

/** The three cells around a position on one axis, with the weights and slopes of a quadratic B-spline. */
class Taps {
  readonly cells = new Int32Array(3);
  readonly weights = new Float64Array(3);
  readonly slopes = new Float64Array(3);

  constructor(
    private readonly side: number,
    private readonly wrap: boolean,
    private readonly stride: number,
  ) {}

  moveTo(position: number): boolean {
    const { side, wrap, cells, weights, slopes } = this;
    const middle = Math.floor(position);
    for (let tap = 0; tap < 3; tap++) {
      const cell = middle + tap - 1;
      const outside = cell < 0 || cell >= side;
      cells[tap] = this.stride * (!outside ? cell : wrap ? ((cell % side) + side) % side : cell < 0 ? 0 : side - 1);
    }
    const t = position - middle;
    weights[0] = ((1 - t) * (1 - t)) / 2;
    weights[1] = 0.5 + t * (1 - t);
    weights[2] = (t * t) / 2;
    slopes[0] = t - 1;
    slopes[1] = 1 - 2 * t;
    slopes[2] = t;
    return wrap || (position >= 0 && position < side);
  }
}

/** The nine cells under a point. With only four, as in a bilinear read, drops would follow the grid and dig pits. */
export class Footprint {
  level = 0;
  slopeX = 0;
  slopeY = 0;
  private readonly across: Taps;
  private readonly down: Taps;
  private readonly ground: Float32Array;

  constructor({ ground, width, height, wrapX, wrapY }: Ground) {
    this.across = new Taps(width, wrapX, 1);
    this.down = new Taps(height, wrapY, width);
    this.ground = ground;
  }

  /** Goes there and measures. False beyond an edge that does not wrap. */
  moveTo(x: number, y: number): boolean {
    const inside = this.across.moveTo(x) && this.down.moveTo(y);
    if (inside) this.measure();
    return inside;
  }

  measure(): void {
    const { across, down, ground } = this;
    // Taken against the middle cell, level ground has a slope of exactly 0.
    const middle = ground[(down.cells[1] as number) + (across.cells[1] as number)] as number;
    this.level = middle;
    this.slopeX = this.slopeY = 0;
    for (let row = 0; row < 3; row++) {
      let mean = 0;
      let slope = 0;
      for (let column = 0; column < 3; column++) {
        const value = (ground[(down.cells[row] as number) + (across.cells[column] as number)] as number) - middle;
        mean += value * (across.weights[column] as number);
        slope += value * (across.slopes[column] as number);
      }
      this.level += mean * (down.weights[row] as number);
      this.slopeX += slope * (down.weights[row] as number);
      this.slopeY += mean * (down.slopes[row] as number);
    }
  }

  /** Spreads an amount over its cells in a plane of the ground's size. */
  add(plane: Float32Array, amount: number): void {
    const { across, down } = this;
    for (let row = 0; row < 3; row++) {
      const share = amount * (down.weights[row] as number);
      for (let column = 0; column < 3; column++) {
        const at = (down.cells[row] as number) + (across.cells[column] as number);
        plane[at] = (plane[at] as number) + share * (across.weights[column] as number);
      }
    }
  }
}
