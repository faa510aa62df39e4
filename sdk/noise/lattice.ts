import { WHOLE_NUMBER_SHIFT } from "../kernel/math.js";
import { type Float, type Int, int } from "../kernel/values.js";
import { scramble } from "./scramble.js";

/** Odd multipliers with no pattern in their bits, one for each axis. */
const STRIDES = [0x9e3779b1, 0x7f4a7c15, 0xb5297a4d, 0x68e31da5];
/** Breaks the even steps from one column to the next. */
const COLUMN_MASK = 0x5a6d2b53;

/** What {@link draw} is multiplied by to lie in -1..1. Callers fold it into a factor that they already apply. */
export const DRAW_UNIT = 2 ** -31;

/** One of four random numbers in a hash, each led by a byte of its own. */
export function draw(hash: Int, index: number): Float {
  // The lowest byte of a product repeats every 256 cells, so the fourth is mixed afresh.
  if (index === 3) return hash.xor(hash.shiftRightUnsigned(15)).mul(0x2c1b3c6d).toFloat();
  return (index === 0 ? hash : hash.shiftLeft(8 * index)).toFloat();
}

/**
 * Random bits for each cell of a grid, with no table and no state.
 *
 * A cell's hash is `column * row`: multiply-shift hashing (Dietzfelbinger et al. 1997), where each row of cells draws
 * its own odd multiplier. The costly half then does not depend on x, and the compiler does it once for a pixel row.
 */
export class Lattice {
  constructor(
    private readonly seed: number,
    /** For each axis, the cells after which it repeats, or 0. */
    readonly periods: readonly number[],
    /** For each axis that does not repeat, the cell that coordinates are counted from. */
    readonly origin: readonly number[],
    /** Where the last axis is time: how far through its cell this frame lies. */
    readonly moment?: number,
  ) {}

  /** The x half of the hash of the cell that lies `step` past `cell`. */
  column(cell: Float, step = 0): Int {
    const key = this.key(0, cell, step).xor(COLUMN_MASK);
    // A line has one row, and so one multiplier, which alone could leave a pattern.
    return this.periods.length === 1 ? scramble(key) : key;
  }

  /** The other half, from the remaining axes. */
  row(cells: readonly Float[], steps: readonly number[] = [], salt: Int = int(0)): Int {
    const keys = cells.map((cell, index) => this.key(index + 1, cell, steps[index] ?? 0));
    return scramble(keys.reduceRight((sum, key) => key.add(sum), salt.add(this.seed))).or(1);
  }

  hash([x, ...others]: readonly Float[], salt?: Int): Int {
    return this.column(x as Float).mul(this.row(others, [], salt));
  }

  private key(axis: number, cell: Float, step: number): Int {
    const [period, stride] = [this.periods[axis], STRIDES[axis] as number];
    const keyOf = (index: Float) => index.add(WHOLE_NUMBER_SHIFT).bits().mul(stride);
    if (!period) return keyOf(cell).add(Math.imul((this.origin[axis] as number) + step, stride));
    // The half keeps the quotient clear of rounding.
    const turns = cell.add(step + 0.5).mul(1 / period);
    return keyOf(cell.sub(-step).sub(turns.floor().mul(period)));
  }
}
