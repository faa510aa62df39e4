// What a photo says of its own shape. It all rests on one fact of real surfaces: hollows are sharp and long (cracks,
// joints, creases), while tops are round. Third moments measure that, and are 0 for a texture with no such bias.
import {
  alphaWeights,
  type Float,
  type FloatMap,
  gaussianBlur,
  log,
  luma,
  type Sampler,
  slopeFromHeight,
  statistics,
  type ToolboxContext,
  type Vec3,
  vec3,
} from "texmill/sdk";

/** The size of the copy that evidence is taken from, so that resolution does not change it. */
export const EVIDENCE_SIZE = 512;

/** Half widths of lines, in pixels of that copy. The widest counts less, as bricks are lines too at that scale. */
const SCALES = [
  { sigma: 1, weight: 0.4 },
  { sigma: 2, weight: 0.4 },
  { sigma: 4, weight: 0.2 },
];

/** Contrast below one 8-bit step is no evidence. */
const NOISE = (1 / 255) ** 2;

/** Keeps the noise in dark pixels from growing without bound. */
const BLACK_LEVEL = 0.2;

/** Brightness and colourfulness of an sRGB colour. Stronger light adds to the first, and hardly changes the second. */
export function cuesOf(color: Vec3): { brightness: Float; saturation: Float } {
  const level = luma(color).max(0).add(BLACK_LEVEL);
  const chroma = color.x.max(color.y).max(color.z).sub(color.x.min(color.y).min(color.z));
  return { brightness: log(level), saturation: chroma.div(level) };
}

/** The scores are about 0 for noise, and about 1 where clean lines are all there is. */
export interface Evidence {
  /** Positive where lines are darker than their surroundings, and negative where they are brighter. */
  readonly darkLines: number;
  /** Positive where lines are greyer than their surroundings, and negative where they are more colourful. */
  readonly greyLines: number;
  /** As `darkLines`, for grey lines in a coloured surface alone, at the width where they are clearest. */
  readonly darkMortar: number;
  /** How much saturation comes with a unit of brightness. */
  readonly saturationPerBrightness: number;
  /** Points to the light, right and up. Going away from it, shade deepens slowly and ends in one jump at a crease. */
  readonly light: readonly [x: number, y: number];
}

/** From the Hessian: how far a pixel lies below its surroundings, and the square of how much that is one way only. */
function hollowAt(map: Sampler<1>, step: number): { depth: Float; line: Float } {
  const bend = (dx: number, dy: number) => map.at(dx, dy).add(map.at(-dx, -dy)).sub(map.at().mul(2));
  const [across, down] = [bend(step, 0), bend(0, step)];
  const [straight, diagonal] = [across.sub(down), bend(step, step).sub(bend(step, -step)).mul(0.5)];
  return { depth: across.add(down), line: straight.mul(straight).add(diagonal.mul(diagonal)) };
}

/** Weighs a reduced copy of a photo. */
export async function gatherEvidence(context: ToolboxContext, photo: FloatMap<3>): Promise<Evidence> {
  const { compute } = context;
  const size = { width: photo.width, height: photo.height };
  const weights = await alphaWeights(context, photo);
  const means = async <M extends Record<string, FloatMap<1>>>(
    maps: M,
    terms: (inputs: { readonly [K in keyof M]: Sampler<1> }) => Vec3,
  ) => {
    const map = await compute(maps, ({ inputs }) => terms(inputs), size);
    const mean = async (channel: number) => (await statistics(context, map, { weights, channel })).mean;
    return [await mean(0), await mean(1), await mean(2)] as const;
  };
  const brightness = await compute({ photo }, ({ inputs }) => cuesOf(inputs.photo.at()).brightness, size);
  const saturation = await compute({ photo }, ({ inputs }) => cuesOf(inputs.photo.at()).saturation, size);

  const found = { darkLines: 0, greyLines: 0, darkMortar: 0, saturationPerBrightness: 0 };
  let clearest = 0;
  for (const { sigma, weight } of SCALES) {
    const maps = {
      brightness: await gaussianBlur(context, brightness, sigma, { weights, edge: "average" }),
      saturation: await gaussianBlur(context, saturation, sigma, { weights, edge: "average" }),
    };
    const [darkPower, greyPower, shared] = await means(maps, ({ brightness, saturation }) => {
      const [dark, grey] = [hollowAt(brightness, sigma).depth, hollowAt(saturation, sigma).depth];
      return vec3(dark.mul(dark), grey.mul(grey), dark.mul(grey));
    });
    const [darkLines, greyLines, darkColorLines] = await means(maps, ({ brightness, saturation }) => {
      const [dark, grey] = [hollowAt(brightness, sigma), hollowAt(saturation, sigma)];
      return vec3(dark.depth.mul(dark.line), grey.depth.mul(grey.line), dark.depth.mul(grey.line));
    });
    // Colour that is faint beside the brightness is mostly the noise of compression.
    const [dark, grey] = [Math.sqrt(darkPower + NOISE), Math.sqrt(greyPower + darkPower / 10 + NOISE)];
    found.darkLines += (weight * darkLines) / dark ** 3;
    found.greyLines += (weight * greyLines) / grey ** 3;
    found.saturationPerBrightness += (weight * shared) / dark ** 2;
    if (greyLines / grey ** 3 <= clearest) continue;
    clearest = greyLines / grey ** 3;
    found.darkMortar = Math.max(-clearest, Math.min(clearest, darkColorLines / (dark * grey ** 2)));
  }

  const [x, y, power] = await means(
    { fine: await gaussianBlur(context, brightness, 0.7, { weights, edge: "average" }) },
    ({ fine }) => {
      const slope = slopeFromHeight(fine, "central");
      return vec3(slope.mul(slope.dot(slope)), slope.dot(slope));
    },
  );
  return { ...found, light: [-x / (power + NOISE) ** 1.5, -y / (power + NOISE) ** 1.5] };
}

/** Brighter is higher on most surfaces, as hollows hold shadow and dirt. It takes this much evidence to say otherwise. */
const DOUBT = 0.35;

/** Whether bright is low, and why. */
export function judgeInversion({ darkLines, darkMortar }: Evidence): { invert: boolean; why: string } {
  // Grey lines in a coloured surface are nearly always mortar or grout, so their tone outweighs that of other lines.
  const mortar = 3 * darkMortar;
  const score = darkLines + mortar;
  if (score > -DOUBT) {
    return { invert: false, why: score > DOUBT ? "its joints or cracks are dark" : "it has no clear bright joints" };
  }
  return { invert: true, why: mortar < darkLines ? "it has pale, grey joints" : "its joints or cracks are bright" };
}

const ramp = (value: number, from: number, to: number) => Math.max(0, Math.min(1, (value - from) / (to - from)));

/** Where the light comes from, in degrees, and how sure that is, from 0 to 1. */
export function judgeLight({ light: [x, y], darkLines }: Evidence): { azimuth: number; certainty: number } {
  // Clean joints repeat one edge many times, and any lopsidedness in it would pass for light.
  const certainty = ramp(Math.hypot(x, y), 0.08, 0.25) * ramp(Math.abs(darkLines), 0.8, 0.3);
  return { azimuth: (Math.atan2(y, x) * 180) / Math.PI, certainty };
}

/** How much saturation adds to the height, beside brightness: whichever way makes its lines hollows. */
export function judgeSaturation({ greyLines }: Evidence): number {
  return Math.max(-1, Math.min(1, 4 * greyLines));
}
