import { type FloatMap, gaussianBlur, statistics } from "texmill/sdk";
import { divergence, solvePoisson } from "../poisson.js";
import type { PhotoContext } from "./declaration.js";
import { WIDEST } from "./sources.js";

/** The height in working pixels, around 0. It is as deep as the one that fits the normal. */
export async function heightOf(context: PhotoContext, lean: FloatMap<3>): Promise<FloatMap<1>> {
  const { compute } = context;
  const size = { width: lean.width, height: lean.height, kind: "data" } as const;
  const fitted = await compute(
    { lean },
    (pixel) => divergence(pixel, lean, (right, down) => pixel.inputs.lean.at(right, down).xy.neg()),
    size,
  );
  await solvePoisson({ ...context, progress() {} }, fitted);
  const swell = await gaussianBlur(context, fitted, WIDEST, { edge: "average" });
  const rest = await compute({ fitted, swell }, ({ inputs }) => inputs.fitted.at().sub(inputs.swell.at()), size);
  const [wanted, own] = [await statistics(context, rest), await statistics(context, lean, { channel: 2 })];
  const gain = wanted.deviation / Math.max(own.deviation, 0.05);
  return compute({ lean }, ({ inputs }) => inputs.lean.at().z.sub(own.mean).mul(gain), size);
}
