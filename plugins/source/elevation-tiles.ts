import type { Raster } from "texmill/sdk";

/** Web map tiles hold metres as one 24-bit number in red, green and blue. */
const SCHEMES = {
  "terrain-rgb": { step: 0.1, lowest: -10000 },
  terrarium: { step: 1 / 256, lowest: -32768 },
};

/** Metres from an elevation tile. A clear pixel has no data. */
export function decodeElevation({ width, height, channels, data }: Raster, scheme: keyof typeof SCHEMES): Raster {
  if (channels < 3 || !(data instanceof Uint8Array)) {
    throw new Error(
      `A ${scheme} tile is 8-bit RGB, and this file is not. Leave "encoding" out, or use the original tile.`,
    );
  }
  const { step, lowest } = SCHEMES[scheme];
  const metres = new Float32Array(width * height);
  for (let pixel = 0, at = 0; pixel < metres.length; pixel++, at += channels) {
    const number = ((data[at] as number) << 16) | ((data[at + 1] as number) << 8) | (data[at + 2] as number);
    metres[pixel] = channels === 4 && data[at + 3] === 0 ? Number.NaN : lowest + number * step;
  }
  return { width, height, channels: 1, data: metres };
}
