// What the spectra say of a whole photo. training/spectrum.py does the same.
import { type PhotoContext, sharing } from "./declaration.js";
import { ALIKE, DIAGONAL, POWER, RIGHT, STRAIGHT, SUMS, sumRings, UP } from "./ring-sums.js";
import type { Spectra } from "./spectrum.js";
import { wiener } from "./weights.js";

/** Between the rings of frequency, in radians for each pixel. */
const BORDERS = [0.025, 0.05, 0.1, 0.2, 0.4, 0.7, 1.1, 1.6, 2.2, 2.8];
/** The rings that make the broad, the middle and the fine band. */
const BANDS = [
  [0, 1, 2, 3],
  [4, 5],
  [6, 7, 8, 9, 10],
];

/** Each has a value for each band and source, scaled as the networks learnt it. */
export interface Moments {
  /** Sun shading stretches a pattern across the light, and makes it lopsided along it. */
  readonly straight: readonly number[];
  readonly diagonal: readonly number[];
  readonly right: readonly number[];
  readonly up: readonly number[];
  /** What no turn changes. */
  readonly looks: readonly number[];
}

export async function momentsOf({ createArray, parallel }: PhotoContext, spectra: Spectra): Promise<Moments> {
  const { sources, rights, ups, opposites } = spectra;
  const rings = createArray(Int8Array, spectra.sizes.length);
  for (let at = 0; at < rings.length; at++) {
    let ring = BORDERS.length;
    while (ring >= 0 && (spectra.sizes[at] as number) <= (ring > 0 ? (BORDERS[ring - 1] as number) : 0)) ring--;
    rings[at] = ring;
  }
  const sums = sources.map(() => createArray(Float64Array, SUMS * (BORDERS.length + 1)));
  await parallel(sumRings, sources.length, { sources, rings, rights, ups, opposites, sums }, sharing(rings.length));
  const total = (band: number[], source: number, part: number) =>
    band.reduce((sum, ring) => sum + (sums[source]?.[SUMS * ring + part] as number), part === POWER ? 1e-6 : 0);
  const each = (first: number, of: (band: number[], source: number) => number) =>
    BANDS.flatMap((band) => sums.map((_, source) => of(band, source)).slice(first));
  const stretch = (part: number) => each(0, (band, source) => total(band, source, part) / total(band, source, POWER));
  const withTone = (part: number) =>
    each(
      1,
      (band, source) => total(band, source, part) / Math.sqrt(total(band, 0, POWER) * total(band, source, POWER)),
    );
  const looks = [
    ...BANDS.flat().map((ring) => Math.log(total([ring], 0, POWER) + 9e-6)),
    ...withTone(ALIKE),
    ...each(1, (band, source) => Math.log(total(band, source, POWER) / total(band, 0, POWER))),
    ...BANDS.map((band) => Math.hypot(total(band, 0, STRAIGHT), total(band, 0, DIAGONAL)) / total(band, 0, POWER)),
    ...spectra.usual,
  ];
  let at = 0;
  const scaled = (values: number[]) =>
    values.map((value) => Math.asinh((value - (wiener.middles[at] as number)) * (wiener.scales[at++] as number)));
  return {
    straight: scaled(stretch(STRAIGHT)),
    diagonal: scaled(stretch(DIAGONAL)),
    right: scaled(withTone(RIGHT)),
    up: scaled(withTone(UP)),
    looks: scaled(looks),
  };
}
