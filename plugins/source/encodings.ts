// The ways in which a file's channels can hold a normal or a height, and how each is undone.
import type { Kind, Raster, Samples } from "texmill/sdk";
import { restsAt, sampleChannels } from "./channels.js";
import { decodeElevation } from "./elevation-tiles.js";
import { Pixels } from "./pixels.js";

/** Each with the kind that it implies. */
export const ENCODINGS = {
  plain: undefined,
  "normal-rgb": "normal",
  "normal-rg": "normal",
  "normal-ag": "normal",
  "normal-ra": "normal",
  "normal-signed": "normal",
  "height-red": "height",
  "terrain-rgb": "height",
  terrarium: "height",
} as const satisfies Record<string, Kind | undefined>;

export type Encoding = keyof typeof ENCODINGS;

/** What each encoding that can be detected looks like, to follow "It looks like". */
export const LOOKS: Readonly<Partial<Record<Encoding, string>>> = {
  "normal-rg": "a normal map with no Z in blue",
  "normal-ag": "a normal map with X in alpha and Y in green",
  "normal-ra": "a normal map with X in red and Y in alpha",
  "normal-signed": "a normal map of signed vectors",
  "height-red": "a height in red alone",
};

/** A raster of the given channels, in the same sample type. */
function pick({ width, height, channels, data }: Raster, sources: readonly number[]): Raster {
  const picked = new (data.constructor as new (length: number) => Samples)(width * height * sources.length);
  for (const [channel, source] of sources.entries()) {
    for (let from = source, to = channel; from < data.length; from += channels, to += sources.length)
      picked[to] = data[from] as number;
  }
  return { width, height, channels: sources.length, data: picked };
}

/** Overwrites blue with the Z that gives each vector length 1. `sign` is -1 where Z points far. */
function rebuildZ(raster: Raster, sign: number): Raster {
  const { channels, data } = raster;
  const [half, rounding] = data instanceof Float32Array ? [0.5, 0] : [(256 ** data.BYTES_PER_ELEMENT - 1) / 2, 0.5];
  for (let at = 0; at < data.length; at += channels) {
    const x = (data[at] as number) / half - 1;
    const y = (data[at + 1] as number) / half - 1;
    data[at + 2] = half + sign * half * Math.sqrt(Math.max(0, 1 - x * x - y * y)) + rounding;
  }
  return raster;
}

function unsign(raster: Raster, sign: number): Raster {
  const { channels, data } = raster;
  if (!(data instanceof Float32Array))
    throw new Error("It holds unsigned integers, so it cannot have encoding=normal-signed. Leave that out.");
  const lacksZ = restsAt(sampleChannels(new Pixels(raster)).blue, 0);
  const stored = { ...raster, data: data.map((value, at) => (at % channels < 3 ? 0.5 * value + 0.5 : value)) };
  return lacksZ ? rebuildZ(stored, sign) : stored;
}

/** The raster as plain RGB or grey. `sign` is that of a Z that has to be rebuilt. */
export function decode(raster: Raster, encoding: Encoding, sign: number): Raster {
  if (encoding === "plain") return raster;
  if (encoding === "terrain-rgb" || encoding === "terrarium") return decodeElevation(raster, encoding);
  const { channels } = raster;
  const [alpha, green] = [channels % 2 === 0 ? [channels - 1] : [], channels > 2 ? 1 : 0];
  if (encoding === "height-red") return pick(raster, [0, ...alpha]);
  const usesAlpha = encoding === "normal-ag" || encoding === "normal-ra";
  if (usesAlpha ? alpha.length === 0 : channels < 3)
    throw new Error(`It has no ${usesAlpha ? "alpha" : "colour"}, which encoding=${encoding} needs. Leave that out.`);
  if (encoding === "normal-signed") return unsign(raster, sign);
  if (encoding === "normal-rgb") return pick(raster, [0, 1, 2]);
  const sources = {
    "normal-rg": [0, 1, 2, ...alpha],
    "normal-ag": [...alpha, green, 0],
    "normal-ra": [0, ...alpha, 0],
  };
  return rebuildZ(pick(raster, sources[encoding]), sign);
}
