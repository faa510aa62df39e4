import type { Vector } from "../kernel/values.js";

/**
 * In a kernel: the values in rising order, each component by itself. The middle one is the median.
 * It is Batcher's merge exchange (Knuth, algorithm 5.2.2M), which takes about 2,800 operations for 121 floats.
 */
export function sorted<N extends number>(values: readonly Vector<N>[]): Vector<N>[] {
  const items = [...values];
  const top = 2 ** Math.ceil(Math.log2(items.length) - 1);
  for (let p = top; p >= 1; p /= 2) {
    for (let [q, r, d] = [top, 0, p]; q >= p; [d, q, r] = [q - p, q / 2, p]) {
      for (let index = 0; index + d < items.length; index++) {
        if ((index & p) !== r) continue;
        const [a, b] = [items[index], items[index + d]] as [Vector<N>, Vector<N>];
        [items[index], items[index + d]] = [a.min(b), a.max(b)];
      }
    }
  }
  return items;
}
