import type { Pixels } from "./pixels.js";

const SAMPLES = 4096;
/** JPEG and block compression leave noise in a channel that was constant. */
const NOISE = { exact: 0.5 / 255, lossy: 5 / 255 };

/** One channel at the sampled pixels. */
export interface Channel {
  readonly values: readonly number[];
  readonly mean: number;
  /** The standard deviation. */
  readonly spread: number;
  /** Constant, but for the noise of its format. */
  readonly isFlat: boolean;
  /** How far that noise can move the mean of a channel that was at 0 or 1, since half of it is clipped. */
  readonly drift: number;
}

export type Channels = ReturnType<typeof sampleChannels>;

/** The share of the samples for which `test` holds. */
export const share = ({ values }: Channel, test: (value: number, index: number) => boolean): number =>
  values.filter(test).length / values.length;

/** Red, green, blue and alpha. Grey is repeated. Clear pixels count only if `all`. */
export function sampleChannels(pixels: Pixels, all = false) {
  const lists: number[][] = [[], [], [], []];
  pixels.visit(SAMPLES, 1, (x, y) => {
    if (!all && pixels.coverageAt(x, y) < 0.5) return;
    for (let color = 0; color < 3; color++) lists[color]?.push(pixels.at(x, y, pixels.colors > 1 ? color : 0));
    lists[3]?.push(pixels.alphaAt(x, y));
  });
  const measured = lists.map((values) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    const spread = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
    return { values, mean, spread };
  });
  // That noise leaks from the other channels, so a faint map has little of it.
  const widest = Math.max(...measured.slice(0, 3).map(({ spread }) => spread));
  const noise = Math.max(NOISE.exact, pixels.isLossy ? Math.min(NOISE.lossy, widest / 5) : 0);
  const drift = pixels.isLossy ? Math.min(0.05, widest / 4) : 0;
  const channels: Channel[] = measured.map((channel) => ({ ...channel, drift, isFlat: channel.spread <= noise }));
  const [red, green, blue, alpha] = channels as [Channel, Channel, Channel, Channel];
  return { red, green, blue, alpha };
}

/** Whether a channel holds `level` throughout. */
export const restsAt = ({ isFlat, mean, drift }: Channel, level: number): boolean =>
  Math.abs(mean - level) < (isFlat ? Math.max(0.02, drift) : level === 0.5 ? 0 : drift);
