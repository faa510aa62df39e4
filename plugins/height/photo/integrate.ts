import { type FloatMap, gaussianBlur, statistics, vec3 } from "texmill/sdk";
import { divergence, solvePoisson } from "../poisson.js";
import { SIGMAS } from "./cues.js";
import type { PhotoContext } from "./declaration.js";

/** In working pixels. Wider swells are mostly the slopes' errors added up, and wider changes of tone mostly uneven light. */
const WIDEST = 60;
/** The shares of the height that fits the normal, and of broad tone, beside the network's own. Chosen on held-out materials. */
const [FITTED, BROAD] = [0.5, 1];
/** In logarithms. Keeps faint stains from becoming hills. */
const LEAST_TONE = 0.004;

/** The height in working pixels, around 0. The network sees too little at once for broad shapes, so those follow the tone. */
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
      const { x, y } = inputs.all.at().sub(inputs.swell.at());
      return vec3(x, y, inputs.lean.at().z);
    },
    size,
  );
  const measure = (channel: number) => statistics(context, parts, { channel });
  const [wanted, broad, own] = [await measure(0), await measure(1), await measure(2)];
  // The sum is about as deep as the part that fits the normal.
  const depth = 1 / Math.hypot(1 + FITTED, BROAD * sign);
  const gains = [
    FITTED,
    (BROAD * sign * wanted.deviation) / (broad.deviation + LEAST_TONE),
    wanted.deviation / Math.max(own.deviation, 0.05),
  ] as const;
  return compute(
    { parts },
    ({ inputs }) =>
      inputs.parts
        .at()
        .sub(vec3(wanted.mean, broad.mean, own.mean))
        .dot(vec3(...gains))
        .mul(depth),
    size,
  );
}
