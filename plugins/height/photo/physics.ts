// What a band of tone would mean for the normal, if none of it were pigment.
import { type Float, type Sampler, type Vec2, vec2 } from "texmill/sdk";

type Band = (right: number, up: number) => Float;

/** The four bands of tone, and then the two of hue. */
export const bandsOf =
  (fine: Sampler<3>, broad: Sampler<3>) =>
  (index: number): Band =>
  (right, up) =>
    (index < 3 ? fine : broad).at(right, -up).get(index % 3);

/** Under the sky, what lies deeper is darker, so the normal leans down the slope of the tone. */
export const leanAsDepth = (band: Band): Vec2 =>
  vec2(band(-1, 0).sub(band(1, 0)), band(0, -1).sub(band(0, 1))).mul(0.5);

/** A central difference loses the finest detail, which the slope of the second difference brings back. */
export function leanAsFineDepth(band: Band): Vec2 {
  const along = (at: (step: number) => Float) =>
    at(2)
      .sub(at(-2))
      .sub(at(1).sub(at(-1)).mul(2))
      .mul(0.25);
  return vec2(
    along((step) => band(step, 0)),
    along((step) => band(0, step)),
  );
}

/**
 * Under the sun, tone is the slope toward the light. Where pigment is the stronger, Wiener's estimate of the height is
 * then minus the tone's own slope that way, and so the normal leans by its second derivatives.
 */
export function leanAsSun(band: Band, [right, up]: readonly [number, number]): Vec2 {
  const xx = band(1, 0).add(band(-1, 0)).sub(band(0, 0).mul(2));
  const yy = band(0, 1).add(band(0, -1)).sub(band(0, 0).mul(2));
  const xy = band(1, 1).sub(band(-1, 1)).sub(band(1, -1)).add(band(-1, -1)).mul(0.25);
  return vec2(xx.mul(right).add(xy.mul(up)), xy.mul(right).add(yy.mul(up))).mul(-0.4);
}
