import type { Raster, Task } from "texmill/sdk";
import { encodeColors } from "../gpu/bc1-encode.js";
import { encodeChannel } from "../gpu/bc4.js";
import { encodeBc7 } from "../gpu/bc7-encode.js";
import { storeNormal } from "../gpu/normal.js";
import type { Strip } from "../gpu/strips.js";
import { blockBytes, type Compression } from "./compression.js";

interface Job {
  readonly levels: readonly Raster[];
  readonly strips: readonly Strip[];
  /** The blocks of each level. */
  readonly targets: readonly Uint8Array[];
  readonly compression: Compression;
  readonly isNormal: boolean;
}

/** Gathers 4x4 pixels as RGBA. Past the edge they repeat the last. */
function gather({ width, height, channels, data }: Raster, left: number, top: number, pixels: Uint8Array): void {
  const step = channels > 2 ? 1 : 0;
  for (let at = 0; at < 16; at++) {
    const from = (Math.min(height - 1, top + (at >> 2)) * width + Math.min(width - 1, left + (at & 3))) * channels;
    for (let color = 0; color < 3; color++) pixels[4 * at + color] = data[from + step * color] as number;
    pixels[4 * at + 3] = channels % 2 === 0 ? (data[from + channels - 1] as number) : 255;
  }
}

function encodeBlock(pixels: Uint8Array, { compression, isNormal }: Job, bytes: Uint8Array, to: number): void {
  // A shader rebuilds Z from X and Y, which gives the same direction only for a unit vector.
  for (let at = 0; isNormal && compression === "bc5" && at < 64; at += 4) {
    const x = (pixels[at] as number) - 127.5;
    storeNormal(x, (pixels[at + 1] as number) - 127.5, (pixels[at + 2] as number) - 127.5, pixels, at);
  }
  if (compression === "bc7") encodeBc7(pixels, bytes, to);
  else if (compression === "bc1") encodeColors(pixels, true, bytes, to);
  else encodeChannel(pixels, compression === "bc3" ? 3 : 0, bytes, to);
  if (compression === "bc3") encodeColors(pixels, false, bytes, to + 8);
  if (compression === "bc5") encodeChannel(pixels, 1, bytes, to + 8);
}

export const compressStrips: Task<Job> = (job, from, end) => {
  const [size, pixels] = [blockBytes(job.compression), new Uint8Array(64)];
  for (const [level, first, rows] of job.strips.slice(from, end)) {
    const [raster, bytes] = [job.levels[level] as Raster, job.targets[level] as Uint8Array];
    for (let top = first, to = (first / 4) * Math.ceil(raster.width / 4) * size; top < first + rows; top += 4) {
      for (let left = 0; left < raster.width; left += 4, to += size) {
        gather(raster, left, top, pixels);
        encodeBlock(pixels, job, bytes, to);
      }
    }
  }
};
