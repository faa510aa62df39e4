import type { ComputedMap } from "../../core/base/report.js";

export interface ChannelStatistics {
  readonly min: number;
  readonly max: number;
  readonly mean: number;
}

/** A height with more than this share of its pixels at one end of the range has been cut off there. */
const CLIPPED_SHARE = { height: 0.02, color: 0.1 };
const percent = (share: number) => `${Math.round(100 * share)}%`;

/** What the visible pixels hold. Alpha is measured over all. */
export function measure({ data, channels }: ComputedMap) {
  const hasAlpha = channels % 2 === 0;
  const colors = channels - (hasAlpha ? 1 : 0);
  const allClear = hasAlpha && data.every((value, index) => index % channels < colors || value === 0);
  const levels = new Uint8Array(65536);
  const lengths = new Uint32Array(201);
  let [visible, low, high] = [0, 0, 0];
  const statistics = Array.from({ length: channels }, (_, channel): ChannelStatistics => {
    let min = Infinity;
    let max = -Infinity;
    let sum = 0;
    let count = 0;
    for (let at = 0; at < data.length; at += channels) {
      if (hasAlpha && !allClear && channel < colors && data[at + colors] === 0) continue;
      const value = data[at + channel] as number;
      if (value < min) min = value;
      if (value > max) max = value;
      sum += value;
      count++;
      if (channel > 0) continue;
      const [y, z] = colors === 3 ? [data[at + 1] as number, data[at + 2] as number] : [value, value];
      visible++;
      if (value === 0 && y === 0 && z === 0) low++;
      if (value === 1 && y === 1 && z === 1) high++;
      levels[Math.round(value * 65535)] = 1;
      const bin = Math.min(200, Math.round(200 * Math.sqrt((value - 0.5) ** 2 + (y - 0.5) ** 2 + (z - 0.5) ** 2)));
      lengths[bin] = (lengths[bin] as number) + 1;
    }
    return { min, max, mean: sum / count };
  });
  let passed = 0;
  const medianLength = lengths.findIndex((count) => (passed += count) >= visible / 2) / 100;
  return {
    statistics,
    visible,
    low: low / visible,
    high: high / visible,
    levels: levels.reduce((sum, used) => sum + used, 0),
    medianLength,
  };
}

/** What an artist would want to know is wrong with a map, each with its remedy. */
export function findProblems({ kind, bits }: ComputedMap, measured: ReturnType<typeof measure>): string[] {
  const { statistics, visible, low, high, levels, medianLength } = measured;
  const { min = 0, max = 0 } = statistics[0] ?? {};
  const problems: string[] = [];
  if (kind === "height" || kind === "color") {
    for (const [share, end] of [
      [low, "black"],
      [high, "white"],
    ] as const) {
      if (share <= CLIPPED_SHARE[kind] || levels <= 2) continue;
      problems.push(
        `Clipping: ${percent(share)} of the pixels are pure ${end}. Unless they are meant to be flat, export it with more headroom.`,
      );
    }
  }
  const inRange = min >= 0 && max <= 1;
  if (kind === "height" && inRange && levels > 2 && levels <= 256 && visible > 16 * levels) {
    const cause = bits === 8 ? "It has 8 bits" : `It has ${bits} bits, but was once 8`;
    problems.push(
      `Banding: ${cause}, and uses ${levels} levels, so gentle slopes will show steps. Export 16 bits, or blur it slightly.`,
    );
  }
  if (kind === "normal" && Math.abs(medianLength - 1) > 0.03) {
    problems.push(
      `Its vectors have length ${medianLength.toFixed(2)} at the median, not 1. \`convert-normal normalize=true\` mends that.`,
    );
  }
  if (kind === "normal" && (statistics[2]?.min ?? 1) < 0.45) {
    problems.push("Some vectors point into the surface. It may be an object-space map, or have Z far.");
  }
  return problems;
}
