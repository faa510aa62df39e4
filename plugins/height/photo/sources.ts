// The maps that the filter weighs: each may follow the height, on some materials. training/spectrum.py does the same.
import { type Float, gaussianBlur, log, type Sampler, statistics, vec2, vec3 } from "texmill/sdk";
import type { Cues } from "./cues.js";
import type { PhotoContext } from "./declaration.js";

/** In working pixels. Wider changes of tone are mostly uneven light, and wider swells the slopes' errors added up. */
export const WIDEST = 60;
const STEPS = [-2, -1, 0, 1, 2];

function meanOf(a: Float32Array, b?: Float32Array): number {
  let sum = 0;
  if (b) for (let at = 0; at < a.length; at++) sum += (a[at] as number) * (b[at] as number);
  else for (let at = 0; at < a.length; at++) sum += a[at] as number;
  return sum / a.length;
}

/** The largest value of a channel in a square of five pixels, after each is multiplied by `sign`. */
const largest = (map: Sampler<3>, channel: number, sign: number): Float =>
  STEPS.flatMap((down) => STEPS.map((right) => map.at(right, down).get(channel).mul(sign))).reduce((a, b) => a.max(b));

/** Ten planes, the maps to discard once they are read, and the photo's mean colour and contrast. */
export async function findSources(context: PhotoContext, { plain, local, edges }: Cues) {
  const { compute } = context;
  const size = { width: plain.width, height: plain.height, kind: "data" } as const;
  // A blur sags at an edge that does not tile, so an even slope of light is taken out first.
  const { tilt } = await statistics(context, plain);
  const level = await compute({ plain }, (pixel) => pixel.inputs.plain.at().sub(vec3(tilt(pixel), 0, 0)), size);
  const far = await gaussianBlur(context, level, WIDEST, { edge: "average" });
  const smooth = await gaussianBlur(context, level, 1);
  const near = await compute({ smooth, far }, ({ inputs }) => inputs.smooth.at().sub(inputs.far.at()), size);

  // Shading changes no hue, so the tone that hue can predict is pigment.
  const spread = (a: number, b: number) => meanOf(near.channel(a), near.channel(b));
  const [red, both, blue, withRed, withBlue] = [spread(1, 1), spread(1, 2), spread(2, 2), spread(0, 1), spread(0, 2)];
  const noise = 1e-5 + 0.01 * (red + blue);
  const determinant = (red + noise) * (blue + noise) - both ** 2;
  const [a, b, c] = [(blue + noise) / determinant, -both / determinant, (red + noise) / determinant];
  const share = [a * withRed + b * withBlue, b * withRed + c * withBlue] as const;
  const unexplained = spread(0, 0) - share[0] * withRed - share[1] * withBlue + 1e-5;

  const [tone, meanRed, meanBlue] = [meanOf(plain.channel(0)), meanOf(plain.channel(1)), meanOf(plain.channel(2))];
  const [meanContrast, vividness] = [meanOf(local.channel(1)), Math.hypot(meanRed, meanBlue) + 0.05];
  const tones = await compute(
    { level, far, local },
    ({ inputs }) => {
      const [own, contrast] = [inputs.level.at().sub(inputs.far.at()), inputs.local.at().y];
      const [pigment, saturation] = [vec3(0, ...share), vec3(0, meanRed / vividness, meanBlue / vividness)];
      return {
        value: vec3(own.x.div(contrast), own.x.div(meanContrast), own.dot(pigment).div(contrast)),
        alpha: own.dot(saturation).div(contrast),
      };
    },
    size,
  );
  const extremes = await compute(
    { local },
    ({ inputs }) => vec3(largest(inputs.local, 0, 1), largest(inputs.local, 0, -1), 0),
    size,
  );
  // Mortar is rare, whatever its colour. The tone without its thin dark lines, or its thin bright ones, tells those apart.
  const shapes = await compute(
    { near, local, extremes },
    ({ inputs: { near, local, extremes } }) => {
      const { x, y, z } = near.at();
      const rest = x.sub(vec2(y, z).dot(vec2(...share)));
      const squares = vec3(y.mul(y), y.mul(z), z.mul(z)).dot(vec3(a, 2 * b, c));
      const rarity = log(squares.add(rest.mul(rest).div(unexplained)).add(1));
      return {
        value: vec3(rarity, log(local.at().y), largest(extremes, 0, -1).neg()),
        alpha: largest(extremes, 1, -1),
      };
    },
    size,
  );
  context.discard(level, far, smooth, near, extremes);
  const planes = [tones, shapes].flatMap((map) => [0, 1, 2, 3].map((channel) => map.channel(channel)));
  return {
    planes: [...planes, local.channel(2), edges.channel(0)],
    maps: [tones, shapes],
    usual: [tone, meanRed, meanBlue, Math.log(meanContrast), meanOf(shapes.channel(1))],
  };
}
