// Averaging pulls alpha toward its mean, so sparse leaves fade away with distance and dense ones close up.
// Each level's alpha is scaled until as much of it passes the cutoff as of the largest (Castaño, 2010).
import type { Raster } from "texmill/sdk";

const STEPS = 4095;

/** Returns what stores the alpha of a level, from its unrounded means. */
export function keepCoverage({ channels, data: top }: Raster, cutoff: number) {
  const passing = Math.ceil(255 * cutoff);
  let covered = 0;
  for (let at = channels - 1; at < top.length; at += channels) if ((top[at] as number) >= passing) covered++;

  return (means: Float32Array, bytes: Uint8Array): void => {
    const counts = new Uint32Array(STEPS + 1);
    const stepAt = (at: number) => Math.round((means[at] as number) * STEPS);
    for (let at = channels - 1; at < means.length; at += channels) (counts[stepAt(at)] as number)++;
    let [threshold, wanted] = [STEPS, Math.round((covered * means.length) / top.length)];
    while (threshold > 1 && wanted > (counts[threshold] as number)) wanted -= counts[threshold--] as number;
    // Of the pixels that lie just on the threshold, only some may pass. The golden ratio spreads them evenly.
    const share = wanted / (counts[threshold] || 1);
    const gain = Math.min(passing, 255 * cutoff) / threshold;
    for (let at = channels - 1, ties = 0; at < means.length; at += channels) {
      const step = stepAt(at);
      const passes = step > threshold || (step === threshold && (0.618034 * ties++) % 1 < share);
      // What is solid stays so, for an engine that also blends.
      const scaled = Math.max(gain * step, step > threshold ? (255 * step) / STEPS : 0) + 0.5;
      bytes[at] = passes ? Math.max(passing, Math.min(255, scaled)) : Math.min(passing - 1, scaled);
    }
  };
}
