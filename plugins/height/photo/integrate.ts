import { type FloatMap, gaussianBlur, statistics, wraps } from "texmill/sdk";
import { solvePoisson } from "../poisson.js";
import type { PhotoContext } from "./declaration.js";

/** In working pixels. Swells wider than this are mostly the slopes' errors, added up. */
const WIDEST = 40;
/** The share of the network's own height, which knows better what is high overall. The rest fits the normal. */
const OWN_SHARE = 0.6;

/** The height in working pixels, around 0. */
export async function heightOf(context: PhotoContext, lean: FloatMap<3>): Promise<FloatMap<1>> {
  const { width, height, tile } = lean;
  const size = { width, height, kind: "data" } as const;
  const fitted = await context.compute(
    { lean },
    ({ inputs: { lean }, x, y }) => {
      // The divergence of the slopes between pixels. None crosses an edge that does not tile.
      const across = (step: number) =>
        lean
          .at()
          .x.add(lean.at(step, 0).x)
          .mul(wraps(tile, "x") ? 1 : x.add(step).ge(0).and(x.add(step).lt(width)).select(1, 0));
      const down = (step: number) =>
        lean
          .at()
          .y.add(lean.at(0, step).y)
          .mul(wraps(tile, "y") ? 1 : y.add(step).ge(0).and(y.add(step).lt(height)).select(1, 0));
      return across(-1).sub(across(1)).add(down(1)).sub(down(-1)).mul(0.5);
    },
    size,
  );
  await solvePoisson({ ...context, progress() {} }, fitted);
  const swell = await gaussianBlur(context, fitted, WIDEST, { edge: "average" });
  const level = await context.compute(
    { fitted, swell },
    ({ inputs }) => inputs.fitted.at().sub(inputs.swell.at()),
    size,
  );
  const own = await context.compute({ lean }, ({ inputs }) => inputs.lean.at().z, size);
  const [wanted, found] = [await statistics(context, level), await statistics(context, own)];
  const gain = (OWN_SHARE * wanted.deviation) / Math.max(found.deviation, 0.1);
  return context.compute(
    { level, own },
    ({ inputs }) =>
      inputs.level
        .at()
        .sub(wanted.mean)
        .mul(1 - OWN_SHARE)
        .add(inputs.own.at().sub(found.mean).mul(gain)),
    size,
  );
}
