import type { Sampler } from "../kernel/sampler.js";
import type { Float, Vec2, Vec3 } from "../kernel/values.js";
import { vec2, vec3 } from "../kernel/vectors.js";

/** The weight of the rows on either side, when a difference along the middle one is smoothed across. */
const SIDE_WEIGHTS = { sobel: 1 / 4, scharr: 3 / 16, central: 0 };

/** `sobel` is smoothest, `scharr` most even in all directions, and `central` sharpest. */
export type SlopeOperator = "sobel" | "scharr" | "central";

/**
 * In a kernel: the rise of a height per pixel, to the right and upward. It wraps as the map tiles, and ignores alpha.
 * Declare the input with `edge: "extrapolate"`, so that the slope at a border is one-sided.
 */
export function slopeFromHeight(height: Sampler<1>, operator: SlopeOperator = "sobel"): Vec2 {
  const side = SIDE_WEIGHTS[operator];
  const smoothed = (difference: (across: number) => Float) => {
    const middle = difference(0).mul(0.5 - side);
    return side === 0
      ? middle
      : middle.add(
          difference(-1)
            .add(difference(1))
            .mul(side / 2),
        );
  };
  return vec2(
    smoothed((dy) => height.at(1, dy).sub(height.at(-1, dy))),
    smoothed((dx) => height.at(dx, -1).sub(height.at(dx, 1))),
  );
}

/**
 * In a kernel: the unit OpenGL normal of a surface on which height 1 stands `relief` pixels above height 0.
 * A vector gives the relief in pixel widths and in pixel heights.
 */
export function normalFromHeight(height: Sampler<1>, relief: number | Vec2, operator?: SlopeOperator): Vec3 {
  return vec3(
    slopeFromHeight(height, operator).mul(typeof relief === "number" ? -relief : relief.neg()),
    1,
  ).normalize();
}
