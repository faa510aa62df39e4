import { type FloatMap, gaussianBlur, statistics, vec3 } from "texmill/sdk";
import { divergence, solvePoisson } from "../poisson.js";
import { SIGMAS } from "./cues.js";
import type { PhotoContext } from "./declaration.js";
import { WIDEST } from "./sources.js";

/** The share of broad tone, beside the estimated height. Chosen on held-out materials. */
const BROAD = 0.35;
/** In logarithms. Keeps faint stains from becoming hills. */
const LEAST_TONE = 0.004;

/**
 * The height in working pixels, around 0, and about as deep as the one that fits the normal. The estimate is weak in
 * broad shapes, so those also follow the tone, as far as the networks are sure of the sign.
 */
export async function heightOf(
  context: PhotoContext,
  { lean, plain, sign }: { lean: FloatMap<3>; plain: FloatMap<3>; sign: number },
): Promise<FloatMap<1>> {
  const { compute } = context;
  const size = { width: lean.width, height: lean.height, kind: "data" } as const;
  const fitted = await compute(
    { lean },
    (pixel) => divergence(pixel, lean, (right, down) => pixel.inputs.lean.at(right, down).xy.neg()),
    size,
  );
  await solvePoisson({ ...context, progress() {} }, fitted);
  const tone = await compute({ plain }, ({ inputs }) => inputs.plain.at().x, size);
  const { tilt } = await statistics(context, tone);
  await gaussianBlur(context, tone, SIGMAS[3], { inPlace: true, edge: "average" });
  const all = await compute(
    { fitted, tone },
    (pixel) => vec3(pixel.inputs.fitted.at(), pixel.inputs.tone.at().sub(tilt(pixel)), 0),
    size,
  );
  const swell = await gaussianBlur(context, all, WIDEST, { edge: "average" });
  const parts = await compute(
    { all, swell, lean },
    ({ inputs }) => {
      // A photo that tiles has no uneven light left, so even its widest changes of tone count.
      const { x, y } = inputs.all.at().sub(inputs.swell.at().mul(vec3(1, lean.tile === "xy" ? 0 : 1, 0)));
      return vec3(x, y, inputs.lean.at().z);
    },
    size,
  );
  const measure = (channel: number) => statistics(context, parts, { channel });
  const [wanted, broad, own] = [await measure(0), await measure(1), await measure(2)];
  const depth = wanted.deviation / Math.hypot(1, BROAD * sign);
  const [toneGain, ownGain] = [(BROAD * sign) / (broad.deviation + LEAST_TONE), 1 / Math.max(own.deviation, 0.05)];
  return compute(
    { parts },
    ({ inputs }) => {
      const { y: tone, z: estimated } = inputs.parts.at();
      return tone.sub(broad.mean).mul(toneGain).add(estimated.sub(own.mean).mul(ownGain)).mul(depth);
    },
    size,
  );
}
