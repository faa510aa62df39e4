import type { FloatMap } from "texmill/sdk";
import { quantile } from "./statistics.js";

const COLOR_SAMPLES = 20_000;

/** The colour is as under a lamp straight above, which is brighter than any of the photos. This brings it back into range. */
export function limitExposure(color: FloatMap, note: (message: string) => void): void {
  const planes = [0, 1, 2].map((channel) => color.channel(channel));
  const pixels = color.width * color.height;
  const peaks = Array.from({ length: COLOR_SAMPLES }, (_, index) => {
    const at = Math.floor(((index * 0.6180339887) % 1) * pixels);
    return Math.max(...planes.map((plane) => plane[at] as number));
  });
  const peak = quantile(peaks, 0.99);
  if (peak <= 1.02) return;
  for (const plane of planes) for (let at = 0; at < pixels; at++) plane[at] = (plane[at] as number) / peak;
  note(`The colour is darkened by ${Math.log2(peak).toFixed(2)} stops, so that it is not clipped.`);
}
