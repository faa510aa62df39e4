const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** Roberts's R2 sequence and the golden ratio, by which neighbouring texels get spirals that are as unlike as can be. */
const [STEP_A, STEP_B, STEP_C] = [0.7548776662466927, 0.5698402909980532, 0.6180339887498949];

/** Several times quicker than `% 1`. */
const fraction = (value: number) => value - Math.floor(value);

/** One sample's share of its texel's Fibonacci spiral over a disc. Of `n` samples, each takes every `n`th point. */
export class Spiral {
  /** In radians: of the first point, and from one to the next. */
  turn = 0;
  step = 0;
  /** Point `i` of `count` encloses `(i + offset) / count` of the disc. */
  offset = 0;
  private samples = 1;

  place(x: number, y: number, sample: number, samples: number): this {
    this.samples = samples;
    this.turn = 2 * Math.PI * fraction(x * STEP_A + y * STEP_B) + sample * GOLDEN_ANGLE;
    this.step = samples * GOLDEN_ANGLE;
    this.offset = (sample + fraction(x * STEP_B + y * STEP_C)) / samples;
    return this;
  }

  /** This sample's points, if the texel has `total`. */
  count(total: number): number {
    return Math.ceil(total / this.samples);
  }
}
