import type { Raster, Samples } from "texmill/sdk";

/** The sample that means 1. */
export const fullScale = (data: Samples) => (data instanceof Float32Array ? 1 : 2 ** (8 * data.BYTES_PER_ELEMENT) - 1);

/** Turns associated alpha into straight alpha, in place. Colour under alpha 0 stays as it is. */
export function unassociate({ data, channels }: Raster): void {
  const full = fullScale(data);
  for (let at = channels - 1; at < data.length; at += channels) {
    const alpha = data[at] as number;
    if (!(alpha > 0) || alpha === full) continue;
    for (let color = at - channels + 1; color < at; color++) {
      const straight = ((data[color] as number) * full) / alpha;
      data[color] = full === 1 ? straight : Math.min(full, Math.round(straight));
    }
  }
}
