import { exp, type Float, type FloatMap, gaussianBlur, softLimit, statistics, type Vec3, vec2 } from "texmill/sdk";
import type { PhotoContext } from "./declaration.js";
import type { Reading } from "./network.js";
import type { Surface } from "./surface.js";

/** Fitted to the materials that training holds out: the network's shading, and the estimated normal under the estimated sun. */
export const [OWN_SHADING, SUN_SHADING] = [0.5, 0.35];

/** Changes of brightness wider than this share of the photo are taken for uneven lighting. */
const BROAD = 0.12;
/** In logarithms: two stops. */
const MOST_SHADING = Math.log(4);

/** The logarithm of the light at the working size, around 0: the relief's shading, and a share of the broad changes in tone. */
export async function lightingOf(
  context: PhotoContext,
  { plain, finish, lean, light }: Surface & { plain: FloatMap<3>; light: Reading["light"] },
): Promise<FloatMap<1>> {
  const { compute, props } = context;
  const size = { width: plain.width, height: plain.height, kind: "data" } as const;
  const shading = await compute(
    { finish, lean },
    ({ inputs }) =>
      inputs.finish
        .at()
        .z.mul(OWN_SHADING)
        .add(
          inputs.lean
            .at()
            .xy.dot(vec2(...light))
            .mul(SUN_SHADING),
        ),
    size,
  );
  const tone = await compute({ plain, shading }, ({ inputs }) => inputs.plain.at().x.sub(inputs.shading.at()), size);
  // A blur sags at an edge that does not tile, so an even slope of light is taken out first.
  const { tilt } = await statistics(context, tone);
  const broad = await compute({ tone }, (pixel) => pixel.inputs.tone.at().sub(tilt(pixel)), size);
  await gaussianBlur(context, broad, BROAD * plain.width, { inPlace: true, edge: "average" });
  const all = await compute(
    { broad, shading },
    (pixel) => pixel.inputs.broad.at().add(tilt(pixel)).mul(props.lighting).add(pixel.inputs.shading.at()),
    size,
  );
  const { mean } = await statistics(context, all);
  return compute({ all }, ({ inputs }) => inputs.all.at().sub(mean), size);
}

/** The gain stops where a channel would be cut off, which would shift the hue. */
export function unshaded(color: Vec3, lighting: Float): Vec3 {
  const peak = color.x.max(color.y).max(color.z).max(1e-6);
  return color.mul(exp(softLimit(lighting, MOST_SHADING).neg()).min(peak.max(1).div(peak)));
}
