// Shape is judged at a working size. What is finer than that is read with the gains of the finest band.
import { exp, type FloatMap, float, type Pixel, type Sampler, softLimit, vec2, vec3 } from "texmill/sdk";
import { reduced } from "../reduce.js";
import { lightingOf, OWN_SHADING, unshaded } from "./color.js";
import { toneOf } from "./cues.js";
import type { PhotoContext } from "./declaration.js";
import { heightOf } from "./height.js";
import { leanAsDepth } from "./physics.js";
import { readPhoto } from "./read-photo.js";

/** The network learnt from materials of this width. A long strip is kept to the area of a few such squares. */
const [WORKING_SIDE, MOST_SQUARES] = [512, 3];
/** The relief at which the height is true, as a share of the width. */
const TRUE_RELIEF = 0.02;

export async function estimate(context: PhotoContext) {
  const { props, output, wanted, compute, discard, progress } = context;
  const { width, height } = output;
  // Slopes at an outline read the clear pixels beside it, whose own colour means nothing.
  const hasClear = context.inputs.photo.alpha?.includes(0);
  const photo = hasClear
    ? ((await context.run("dilate", { source: context.inputs.photo })) as FloatMap<3>)
    : context.inputs.photo;
  const side = Math.max(Math.min(width, height), Math.sqrt((width * height) / MOST_SQUARES));
  const factor = Math.max(1, Math.round(side / WORKING_SIDE));
  const read = await readPhoto(context, await reduced(context, photo, Math.max(width, height) / factor));
  const { light, plain, lean, detail, finish } = read;
  progress(0.7);

  const enlarged = <N extends number>(map: Sampler<N>, { u, v }: Pixel) =>
    map.sample(u.mul(width / factor / plain.width), v.mul(height / factor / plain.height));
  const grain = await compute(
    { photo, plain },
    (pixel) => toneOf(pixel.inputs.photo.at()).sub(enlarged(pixel.inputs.plain, pixel).x),
    { kind: "data" },
  );

  // Stored together, the four results of a phone's photo would take most of a gigabyte.
  const store = false;
  const color = wanted.has("color")
    ? await compute(
        { photo, grain, detail, lighting: await lightingOf(context, read) },
        (pixel) => {
          const { photo, grain, detail, lighting } = pixel.inputs;
          return unshaded(
            photo.at(),
            enlarged(lighting, pixel).add(enlarged(detail, pixel).z.mul(grain.at()).mul(OWN_SHADING)),
          );
        },
        { kind: "color", store },
      )
    : undefined;
  if (!photo.alpha && !color) discard(photo);

  const scale = (props.strength * props.relief) / (TRUE_RELIEF * width);
  const normal = wanted.has("normal")
    ? await compute(
        { grain, lean, detail },
        (pixel) => {
          const { grain, lean, detail } = pixel.inputs;
          const gains = enlarged(detail, pixel);
          const fine = leanAsDepth((right, up) => grain.at(right, -up))
            .mul(gains.x)
            .add(vec2(...light).mul(grain.at().mul(gains.y)));
          const { x, y } = enlarged(lean, pixel).xy.add(fine).mul(scale);
          return vec3(x, y, 1).normalize();
        },
        { kind: "normal", store },
      )
    : undefined;
  progress(0.85);

  const heights = wanted.has("height") && { grain, detail, level: await heightOf(context, read) };
  return {
    normal,
    color,
    height: heights
      ? await compute(
          heights,
          (pixel) => {
            const { grain, detail, level } = pixel.inputs;
            const pixels = enlarged(level, pixel)
              .mul(factor)
              .add(grain.at().mul(enlarged(detail, pixel).x));
            return softLimit(pixels.mul(props.strength / (TRUE_RELIEF * width)), 0.5).add(0.5);
          },
          { kind: "height", store },
        )
      : undefined,
    roughness: wanted.has("roughness")
      ? await compute(
          { grain, finish },
          (pixel) => {
            const { x: level, y: perTone } = enlarged(pixel.inputs.finish, pixel);
            return float(1).div(exp(level.add(perTone.mul(pixel.inputs.grain.at())).neg()).add(1));
          },
          { kind: "data", store },
        )
      : undefined,
  };
}
