import { type Float, float } from "texmill/sdk";

const MOST_LENGTHS = 64;
const LONGEST = 10_000;

/** The share of the pixel from `start` to `start + 1` that is covered by stripes `width` wide, one every `period`. */
export function stripes(start: Float, width: number, period: number): Float {
  if (width >= period) return float(1);
  const coveredUpTo = (t: Float) => t.div(period).floor().mul(width).add(t.mod(period).min(width));
  const within = start.mod(period);
  return coveredUpTo(within.add(1)).sub(coveredUpTo(within)).clamp();
}

/** The lengths of dashes and gaps in turn, from a list such as `8,3,2,3`. As in SVG, an odd list is used twice. */
export function parseDashes(text: string): number[] {
  if (["", "none"].includes(text.trim().toLowerCase())) return [];
  const words = text.trim().split(/\s*,\s*|\s+/);
  const lengths = words.map((word) => Number(word || Number.NaN));
  if (lengths.length > MOST_LENGTHS || !lengths.every((length) => length >= 0 && length <= LONGEST)) {
    throw new RangeError(
      `"dashPattern" is ${JSON.stringify(text)}. Give up to ${MOST_LENGTHS} lengths from 0 to ${LONGEST} line widths, as in 8,3,2,3.`,
    );
  }
  return lengths.length % 2 === 0 ? lengths : [...lengths, ...lengths];
}

export const periodOf = (lengths: readonly number[]): number => lengths.reduce((sum, length) => sum + length, 0);

/** As {@link stripes}, for dashes and gaps of these lengths in turn. */
export function dashes(start: Float, lengths: readonly number[]): Float {
  const period = periodOf(lengths);
  const covered = lengths.flatMap((length, index) =>
    index % 2 === 0 ? [stripes(start.sub(periodOf(lengths.slice(0, index))), length, period)] : [],
  );
  return covered.length > 0 ? covered.reduce((sum, part) => sum.add(part).min(1)) : float(1);
}
