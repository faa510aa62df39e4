import type { ImageFile, Raster, Space } from "texmill/sdk";
import { srgbToLinear } from "texmill/sdk";
import { type Curve, type Profile, readProfile } from "./icc.js";

type Usable = Extract<Profile, { curves: unknown }>;

/** sRGB's colorants under D50, and under D65, as some old profiles wrongly have them. */
const SRGB_COLORANTS = [
  [0.43607, 0.22249, 0.01392, 0.38515, 0.71687, 0.09708, 0.14307, 0.06061, 0.7141],
  [0.4124, 0.2126, 0.0193, 0.3576, 0.7152, 0.1192, 0.1805, 0.0722, 0.9505],
];
/** The inverse of the first, by rows. */
const XYZ_TO_SRGB = [3.13392, -1.61723, -0.49073, -0.97842, 1.91584, 0.0334, 0.07204, -0.22903, 1.40572];
/** Vendors round differently, and the smallest profiles have a curve of a few points. */
const [COLORANT_TOLERANCE, CURVE_TOLERANCE] = [0.004, 2 / 255];
const STEPS = 16384;

const toSrgb: Curve = (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
const same: Curve = (value) => value;
const CURVES: Readonly<Record<Space, Curve>> = {
  srgb: (value) => srgbToLinear(value),
  linear: same,
};

function follows(curve: Curve, space: Space): boolean {
  // Some of the ICC's own sRGB profiles lift black by the flare of a screen.
  const black = Math.min(0.02, curve(0));
  return Array.from({ length: 65 }, (_, step) => step / 64).every(
    (value) => Math.abs(toSrgb((curve(value) - black) / (1 - black)) - toSrgb(CURVES[space](value))) <= CURVE_TOLERANCE,
  );
}

const hasSrgbColorants = ({ colorants }: Usable) =>
  !colorants ||
  SRGB_COLORANTS.some((known) =>
    known.every((value, index) => Math.abs(value - (colorants[index] as number)) <= COLORANT_TOLERANCE),
  );

/** A curve over 0..1 as a table, read between its entries. */
function tabulate(curve: Curve): Curve {
  const table = Float32Array.from({ length: STEPS + 2 }, (_, step) => curve(step / STEPS));
  return (value) => {
    const place = STEPS * Math.max(0, Math.min(1, value));
    const low = table[place | 0] as number;
    return low + ((table[(place | 0) + 1] as number) - low) * (place - (place | 0));
  };
}

/** Relative colorimetric. Integers become 16 bits, so that they are rounded only once, and are clipped to sRGB's gamut. */
function convert(raster: Raster, profile: Usable, space: Space, check: () => void): Raster {
  const { width, height, channels, data } = raster;
  const isFloat = data instanceof Float32Array;
  const [full, top] = isFloat ? [1, 1] : [256 ** data.BYTES_PER_ELEMENT - 1, 65535];
  const colors = channels > 2 ? 3 : 1;
  const colorants = colors === 3 && !hasSrgbColorants(profile) ? profile.colorants : undefined;
  const matrix = Float64Array.from({ length: 9 }, (_, at) => {
    const [row, column] = [at - (at % 3), 3 * (at % 3)];
    const term = (axis: number) => (XYZ_TO_SRGB[row + axis] as number) * (colorants?.[column + axis] as number);
    return colorants ? term(0) + term(1) + term(2) : Number(row === column);
  });
  const curves = [0, 1, 2].map((channel) => profile.curves[channel] ?? (profile.curves[0] as Curve));
  const tables = isFloat
    ? undefined
    : curves.map((curve) => new Float32Array(full + 1).map((_, at) => curve(at / full)));
  const exact = space === "srgb" ? toSrgb : same;
  const encode = isFloat ? exact : tabulate(exact);
  const [result, rounding] = isFloat ? [new Float32Array(data.length), 0] : [new Uint16Array(data.length), 0.5];
  const light = new Float64Array(3);
  for (let at = 0; at < data.length; at += channels) {
    if (at % (width * channels) === 0) check();
    for (let color = 0; color < colors; color++) {
      const value = data[at + color] as number;
      light[color] = tables ? (tables[color]?.[value] as number) : (curves[color] as Curve)(value);
    }
    for (let color = 0; color < colors; color++) {
      let sum = 0;
      for (let from = 0; from < colors; from++) sum += (matrix[3 * color + from] as number) * (light[from] as number);
      result[at + color] = top * encode(sum) + rounding;
    }
    if (channels > colors) result[at + colors] = ((data[at + colors] as number) * top) / full;
  }
  return { width, height, channels, data: result };
}

/**
 * A file's profile, unless it changes nothing: a warning for when it is left unused, and its conversion to `space`.
 * `stated` says that the user gave `space`, which then overrules the profile's curves.
 */
export function foreignProfile(file: ImageFile, space: Space, stated: boolean) {
  const read = readProfile(file.profile ?? new Uint8Array());
  const subject = `Its colour profile${read.name && ` "${read.name}"`}`;
  if ("obstacle" in read) {
    // Tables cannot be judged by their colorants, but the ICC's sRGB of version 4 is made of them.
    if (/^sRGB/.test(read.name)) return undefined;
    const remedy = "Convert it to sRGB in an image editor, or give profile=ignore.";
    return {
      warning: `${subject} ${read.obstacle} and cannot be applied, so its colours may be off. ${remedy}`,
      convert(): Raster {
        throw new Error(`${subject} ${read.obstacle}, and only a matrix or grey profile can be converted. ${remedy}`);
      },
    };
  }
  // Photoshop's floats are linear, whatever curve their profile has, and other programs tag linear floats as sRGB.
  const isLinear = file.bits === 32 && (file.format === "psd" || read.curves.every((curve) => follows(curve, "srgb")));
  const profile = stated || isLinear ? { ...read, curves: [CURVES[space]] } : read;
  if (hasSrgbColorants(profile) && profile.curves.every((curve) => follows(curve, space))) return undefined;
  return {
    warning: `${subject} is not sRGB, but its values are read as if it were. Give profile=convert, or profile=ignore.`,
    convert: (raster: Raster, check: () => void) => convert(raster, profile, space, check),
  };
}
