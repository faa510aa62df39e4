// What an image's pixels say of its role.
import type { Raster, Size } from "texmill/sdk";
import type { ComputedMap } from "../../core/base/report.js";
import { escapeParams } from "../../core/project/params.js";
import { detectNormalEncoding } from "../../plugins/source/detect-encoding.js";
import { Pixels } from "../../plugins/source/pixels.js";
import { IMAGE } from "../images.js";
import { built, compute } from "../run.js";
import type { Scope } from "../scope.js";
import { quiet } from "../scope.js";

/** Values are from 0 to 1. */
export interface Look extends Size {
  readonly isNormal: boolean;
  readonly isGrey: boolean;
  /** For red, green and blue. */
  readonly varies: readonly boolean[];
  readonly highs: readonly number[];
  /** The lowest value of any of the three. */
  readonly least: number;
  readonly hasAlpha: boolean;
  readonly leastAlpha: number;
}

const SAMPLES = 16_384;
/** In steps of 8 bits. JPEG and block compression leave this much colour in grey. */
const NOISE = 10;

/** Reads an image quietly, since the run that follows says all that there is to say. */
export async function readImage(scope: Scope, path: string, bits: 8 | 32, kind?: "data"): Promise<ComputedMap> {
  const props = { path: escapeParams(path), ...(kind && { kind }) };
  const project = built(scope, { maps: { source: { plugin: IMAGE, props } } });
  return (await compute(quiet(scope), project, ["source"], { bits })).result.source as ComputedMap;
}

/** Of a raster with 8 bits. Every pixel counts, since a cut-out may have one small hole. */
export function leastAlphaOf({ channels, data }: Raster): number {
  let least = 255;
  if (channels % 2 === 0)
    for (let at = channels - 1; at < data.length && least > 0; at += channels)
      least = Math.min(least, data[at] as number);
  return least / 255;
}

/** Of a map with 8 bits. */
export function lookOf(map: ComputedMap): Look {
  const { width, height, channels, data } = map;
  const [pixels, lows, highs] = [width * height, [255, 255, 255], [0, 0, 0]];
  const count = Math.min(pixels, SAMPLES);
  let coloured = 0;
  for (let index = 0; index < count; index++) {
    // Steps of the golden ratio fall in with no pattern of tiles.
    const at = channels * (count === pixels ? index : Math.floor(((index * 0.6180339887498949) % 1) * pixels));
    const color = [0, 1, 2].map((channel) => data[at + (channels > 2 ? channel : 0)] as number);
    if (Math.max(...color) - Math.min(...color) > NOISE) coloured++;
    for (const [channel, value] of color.entries()) {
      lows[channel] = Math.min(lows[channel] as number, value);
      highs[channel] = Math.max(highs[channel] as number, value);
    }
  }
  return {
    ...{ width, height },
    // With no kind given, `image` leaves a normal map that is not plain RGB as data.
    isNormal: map.kind === "normal" || (map.kind === "data" && !!detectNormalEncoding(new Pixels(map), false)),
    isGrey: coloured <= count / 200,
    varies: highs.map((high, channel) => high - (lows[channel] as number) > NOISE),
    highs: highs.map((high) => high / 255),
    least: Math.min(...lows) / 255,
    hasAlpha: channels % 2 === 0,
    leastAlpha: leastAlphaOf(map),
  };
}
