// A Wiener filter whose gains a small network chooses for each photo. training/wiener.py does the same.
import type { FloatMap } from "texmill/sdk";
import type { Cues } from "./cues.js";
import { type PhotoContext, sharing } from "./declaration.js";
import { transformPlanes } from "./hartley.js";
import type { Moments } from "./moments.js";
import type { Reading } from "./network.js";
import type { Spectra } from "./spectrum.js";
import { dense, rectified, wiener } from "./weights.js";

/** Where each ring's gain holds in full, in radians for each pixel. Gains run evenly between, since a step would echo. */
const MIDDLES = [0.018, 0.037, 0.075, 0.15, 0.3, 0.55, 0.9, 1.35, 1.9, 2.5, 3.1];
/** The network's gains for the normal, and then for the height: as depth, as depth that the sign turns over, and as slope. */
const [NORMAL, HEIGHT] = [0, 3];

type Gains = readonly [depth: Float32Array, sun: Float32Array];

/** The Hartley spectra of the lean's x and y, and of the height. */
function weigh(spectra: Spectra, gains: readonly [Gains, Gains], light: Reading["light"], target: Float32Array): void {
  const { sources, sizes, rights, ups, opposites } = spectra;
  const [[depths, suns], [heights, rises]] = gains;
  for (let at = 0, count = sources.length; at < sizes.length; at++) {
    const size = sizes[at] as number;
    if (size === 0) continue;
    let ring = MIDDLES.length - 2;
    while (ring > 0 && size < (MIDDLES[ring] as number)) ring--;
    const low = MIDDLES[ring] as number;
    const upper = Math.max(0, Math.min(1, (size - low) / ((MIDDLES[ring + 1] as number) - low)));
    const lower = 1 - upper;
    let depth = 0;
    let sun = 0;
    let height = 0;
    let rise = 0;
    for (let source = 0, gain = ring * count; source < count; source++, gain++) {
      const value = (sources[source] as Float32Array)[at] as number;
      depth += value * (lower * (depths[gain] as number) + upper * (depths[gain + count] as number));
      sun += value * (lower * (suns[gain] as number) + upper * (suns[gain + count] as number));
      height += value * (lower * (heights[gain] as number) + upper * (heights[gain + count] as number));
      rise += value * (lower * (rises[gain] as number) + upper * (rises[gain + count] as number));
    }
    // A slope is a quarter of a wave out of step with its height, which here is a move to the opposite wave.
    const right = rights[at] as number;
    const up = ups[at] as number;
    const opposite = opposites[at] as number;
    const facing = light[0] * right + light[1] * up;
    sun *= facing;
    (target[at] as number) += right * sun;
    (target[opposite] as number) -= right * depth;
    (target[sizes.length + at] as number) += up * sun;
    (target[sizes.length + opposite] as number) -= up * depth;
    (target[2 * sizes.length + at] as number) += height;
    (target[2 * sizes.length + opposite] as number) += facing * rise;
  }
}

/** The lean's x and y, and a height, which are weak as far as it is unsure. */
export async function filter(
  context: PhotoContext,
  { plain }: Cues,
  spectra: Spectra,
  { looks }: Moments,
  { light, sign }: Reading,
  told: Partial<Reading>,
): Promise<FloatMap<3>> {
  const gainsIf = (isTold: boolean) => {
    const hidden = rectified(dense(wiener.hidden, [...looks, 2 * Math.hypot(...light), isTold ? 2 : 0]));
    return dense(wiener.gains, dense(wiener.narrow, hidden));
  };
  // The U-Nets guess the sign better than the filter can, so it goes that much toward their reading.
  const [all, signed] = [gainsIf("sign" in told), gainsIf(true)];
  const length = MIDDLES.length * spectra.sources.length;
  const term = (index: number) => Float32Array.from(all.slice(index * length, (index + 1) * length));
  const gainsOf = (first: number): Gains => [
    term(first).map((gain, at) => gain + sign * (signed[(first + 1) * length + at] as number)),
    term(first + 2),
  ];

  const { width, height } = spectra;
  const data = context.createArray(Float32Array, 3 * width * height);
  weigh(spectra, [gainsOf(NORMAL), gainsOf(HEIGHT)], light, data);
  await context.parallel(transformPlanes, 3, { width, height, data, forward: false }, sharing(width * height));
  const shape = context.createMap({ channels: 3, width: plain.width, height: plain.height, kind: "data" });
  for (let channel = 0; channel < 3; channel++)
    for (let y = 0, at = channel * width * height; y < plain.height; y++, at += width)
      shape.channel(channel).set(data.subarray(at, at + plain.width), y * plain.width);
  return shape;
}
