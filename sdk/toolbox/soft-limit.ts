import type { Float } from "../kernel/values.js";

/** In a kernel: leaves small values as they are, and bends large ones to stay between `-limit` and `limit`. */
export function softLimit(value: Float, limit = 1): Float {
  return value.div(
    value
      .mul(value)
      .mul(limit ** -2)
      .add(1)
      .sqrt(),
  );
}
