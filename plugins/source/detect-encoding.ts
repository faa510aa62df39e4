// Finds the ways in which games and renderers store a normal or a height, other than as plain RGB or grey.
import { type Channel, type Channels, restsAt, sampleChannels, share } from "./channels.js";
import { curlEvidence } from "./detect-coords.js";
import type { Encoding } from "./encodings.js";
import type { Pixels } from "./pixels.js";

/** Two channels of a picture can pass for slopes by chance, but not this well. */
const SURFACE_CORRELATION = 0.3;
const RED = 0;
const GREEN = 1;
const ALPHA = 3;

const component = ({ values }: Channel, index: number) => 2 * (values[index] as number) - 1;

/** Whether two channels can be the X and Y of unit vectors that face the viewer on the whole. */
const areVectors = (x: Channel, y: Channel, tilt = 0.15) =>
  Math.hypot(x.mean - 0.5, y.mean - 0.5) < tilt &&
  share(x, (_, at) => Math.hypot(component(x, at), component(y, at)) < 1.05) > 0.98;

/** Short of a surface's slopes, only vectors swing so exactly about the middle. */
const areSurelyVectors = (x: Channel, y: Channel, curl: number) =>
  curl > SURFACE_CORRELATION || (areVectors(x, y, 0.02) && x.spread > 0 && y.spread > 0);

function isSigned({ red, green, blue }: Channels, isNormal: boolean): boolean {
  const lengths = red.values.map((x, at) => Math.hypot(x, green.values[at] as number, blue.values[at] as number));
  const negative = share(red, (x, at) => Math.min(x, green.values[at] as number) < -0.002);
  const isCentred = Math.hypot(red.mean, green.mean) < 0.1;
  if (negative < 0.02 && !(isNormal && isCentred && blue.mean > 0.9)) return false;
  if (blue.isFlat && isNormal) return lengths.every((length) => length < 1.5);
  // A render's background has no vector.
  const given = lengths.filter((length) => length > 0);
  // Published normals are often shrunk without renormalising.
  const least = isCentred && blue.mean > 0.3 ? 0.3 : 0.7;
  return given.filter((length) => length > least && length < 1.1).length > 0.9 * given.length;
}

/** DXT5nm has Y in green, X in alpha, and red at either end. Where the colour is grey, either may be X. */
function inAlpha(pixels: Pixels, isNormal: boolean): Encoding | undefined {
  const { red, green, blue, alpha } = sampleChannels(pixels, true);
  const followsGreen = (channel: Channel) =>
    share(channel, (value, at) => Math.abs(value - (green.values[at] as number)) < 0.04) > 0.98;
  const isGrey = followsGreen(red) && followsGreen(blue);
  const isSpare = restsAt(red, 0) || restsAt(red, 1);
  if (!areVectors(alpha, green) || !(isSpare || isGrey)) return undefined;
  const curl = (x: number, y: number) =>
    Math.abs(curlEvidence(pixels, [x, y === GREEN && pixels.colors === 1 ? RED : y]));
  const usual = curl(ALPHA, GREEN);
  const swapped = isSpare ? 0 : curl(RED, ALPHA);
  if (!isNormal && !areSurelyVectors(alpha, green, Math.max(usual, swapped))) return undefined;
  return swapped > usual ? "normal-ra" : "normal-ag";
}

function lacksZ(pixels: Pixels, { red, green, blue }: Channels, isNormal: boolean): boolean {
  // A JPEG keeps fine detail only in its luma, and so spreads that of red and green into blue.
  const isEmpty = restsAt(blue, 0) || (isNormal && pixels.isLossy && blue.mean < 0.15);
  if (!(blue.isFlat || isEmpty) || !areVectors(red, green, isNormal && isEmpty ? 0.5 : undefined)) return false;
  if (!isNormal && !areSurelyVectors(red, green, Math.abs(curlEvidence(pixels, [RED, GREEN])))) return false;
  if (isEmpty) return true;
  // Grey is no normal map at all.
  if (share(red, (value, at) => Math.abs(value - (blue.values[at] as number)) < 0.01) > 0.98 && !red.isFlat)
    return false;
  if (red.isFlat && green.isFlat) return restsAt(blue, 0.5) && restsAt(red, 0.5) && restsAt(green, 0.5);
  // Gentle slopes have a constant Z too, and so do those of one steepness.
  const length = (at: number) => Math.hypot(component(red, at), component(green, at), component(blue, at));
  if (restsAt(blue, 1)) return share(red, (_, at) => length(at) > 1.04) > 0.02 && blue.spread < 0.01;
  return blue.mean < 0.6 && share(red, (_, at) => Math.abs(length(at) - 1) < 0.05) < 0.9;
}

/**
 * How a normal map is stored, unless that is plainly. `isNormal` says that it is known to be one. Otherwise its vectors
 * must also be the slopes of a surface.
 */
export function detectNormalEncoding(pixels: Pixels, isNormal: boolean): Encoding | undefined {
  const swizzled = pixels.hasAlpha ? inAlpha(pixels, isNormal) : undefined;
  if (swizzled || pixels.colors < 3) return swizzled;
  const channels = sampleChannels(pixels);
  if (pixels.isFloat && isSigned(channels, isNormal)) return "normal-signed";
  return lacksZ(pixels, channels, isNormal) ? "normal-rg" : undefined;
}

/** Whether red varies while green and blue are empty, as when an engine exports a texture of one channel. */
export function isRedAlone(pixels: Pixels): boolean {
  if (pixels.colors < 3) return false;
  const { red, green, blue } = sampleChannels(pixels);
  const isEmpty = (channel: Channel) =>
    pixels.isLossy ? restsAt(channel, 0) && channel.mean < red.mean / 25 : channel.values.every((value) => value === 0);
  return red.spread > 0 && isEmpty(green) && isEmpty(blue);
}
