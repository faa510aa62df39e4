// Tells maps whose channels hold separate things, such as packed masks and flow, from pictures.
import { type Channel, restsAt, sampleChannels, share } from "./channels.js";
import type { Pixels } from "./pixels.js";

/** Flat artwork has pure colours too, but few of them. */
const LEAST_LEVELS = 24;
const LEAST_STEP = 3 / 255;
/** The share of opposite moves. Wholly unrelated channels give 0.5. */
const UNRELATED = 0.2;

const isContinuous = ({ values }: Channel) =>
  new Set(values.map((value) => Math.round(255 * value))).size >= LEAST_LEVELS;

/** From one sampled pixel to the next, how often two channels go opposite ways. Light and colour ramps move them together. */
function opposition(first: Channel, second: Channel): number {
  let [moved, opposed] = [0, 0];
  for (let at = 1; at < first.values.length; at++) {
    const a = (first.values[at] as number) - (first.values[at - 1] as number);
    const b = (second.values[at] as number) - (second.values[at - 1] as number);
    if (Math.min(Math.abs(a), Math.abs(b)) < LEAST_STEP) continue;
    moved++;
    if (a * b < 0) opposed++;
  }
  return moved < 16 ? 0 : opposed / moved;
}

/**
 * `clear` if a channel is unused or only on and off, and the others do not move as a picture's do. `possible` if the
 * channels are only unrelated, as they also are in a colourful pattern.
 */
export function detectPacked(pixels: Pixels): "clear" | "possible" | undefined {
  if (pixels.colors < 3) return undefined;
  const { red, green, blue } = sampleChannels(pixels);
  const all = [red, green, blue];
  const used = all.filter(({ isFlat }) => !isFlat);
  if (!used.some(isContinuous)) return undefined;
  const isEnd = (channel: Channel) => restsAt(channel, 0) || restsAt(channel, 1);
  // With both others at the same end, it may as well be a tinted picture.
  if (used.length === 1 && all.some((one) => restsAt(one, 0)) && all.some((one) => restsAt(one, 1))) return "clear";
  const isMask = (channel: Channel) => share(channel, (value) => value < 0.03 || value > 0.97) > 0.95;
  const isCentred = Math.hypot(red.mean - 0.5, green.mean - 0.5) < 0.1;
  for (const spare of all) {
    const [first, second] = all.filter((channel) => channel !== spare) as [Channel, Channel];
    const isSpare = isEnd(spare) || isMask(spare) || (spare === blue && isCentred && restsAt(blue, 0.5));
    const isUnrelated = opposition(first, second) > UNRELATED;
    // Occlusion is white wherever nothing is in the way, while roughness varies.
    const isOcclusion = spare === blue && isEnd(blue) && red.mean > 0.8 && red.spread < green.spread / 4;
    if (isSpare && (isUnrelated || isOcclusion)) return "clear";
  }
  const areUnrelated = all.every((channel, index) => opposition(channel, all[(index + 1) % 3] as Channel) > UNRELATED);
  return areUnrelated || all.some(isEnd) ? "possible" : undefined;
}
