import { type Float, type Sampler, type Vec2, type Vec3, vec2, vec3 } from "texmill/sdk";

/** The weight of the rows on either side, when a difference along the middle one is smoothed across. */
const SIDE_WEIGHTS = { sobel: 1 / 4, scharr: 3 / 16, central: 0 };

export type SlopeOperator = keyof typeof SIDE_WEIGHTS;

/**
 * The rise of a height per pixel, to the right and upward. Declare the input with `edge: "extrapolate"`,
 * so that the slope at a border is one-sided.
 */
export function slopeOf(height: Sampler<1>, operator: SlopeOperator = "sobel"): Vec2 {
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

/** The unit OpenGL normal of a surface on which height 1 stands `relief` pixels above height 0. */
export function normalOf(height: Sampler<1>, relief: number, operator?: SlopeOperator): Vec3 {
  return vec3(slopeOf(height, operator).mul(-relief), 1).normalize();
}
