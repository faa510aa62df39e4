import type { DecodeContext, Raster, Samples } from "texmill/sdk";
import { viewOf } from "../bytes.js";
import { damaged } from "../errors.js";
import { findChunks, PALETTE, type PngHeader } from "./chunks.js";
import { readRows } from "./rows.js";

/** The first column and row of each pass, and the steps between its pixels. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

/** Turns the stored samples at `from` into the pixel at `to`. */
interface Colors {
  readonly channels: number;
  paint(stored: Uint16Array, from: number, data: Samples, to: number): void;
}

const undecodable = (reason: string) => damaged(`Its pixels cannot be decoded: ${reason}.`);

function passesOf({ width, height, depth, samples, interlaced }: PngHeader) {
  return (interlaced ? ADAM7 : ([[0, 0, 1, 1]] as const)).flatMap(([left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    const rowBytes = Math.ceil((columns * samples * depth) / 8);
    return columns > 0 && rows > 0 ? [{ left, top, across, down, columns, rows, rowBytes }] : [];
  });
}

function fromPalette(palette: Uint8Array | undefined, alphas: Uint8Array | undefined): Colors {
  const entries = Math.floor((palette?.length ?? 0) / 3);
  if (!palette || entries === 0) throw undecodable("it has no palette");
  if (alphas && alphas.length > entries) throw undecodable("its palette has more alphas than colours");
  return {
    channels: alphas ? 4 : 3,
    paint(stored, from, data, to) {
      const index = stored[from] as number;
      if (index >= entries) throw undecodable(`index ${index} is not in its palette`);
      for (let color = 0; color < 3; color++) data[to + color] = palette[3 * index + color] as number;
      if (alphas) data[to + 3] = alphas[index] ?? 255;
    },
  };
}

/** A pixel that matches the colour key is transparent, and keeps its colour. */
function fromSamples({ samples, depth }: PngHeader, transparency: Uint8Array | undefined): Colors {
  const keyed = samples % 2 === 1 && transparency?.length === 2 * samples;
  const key = Array.from({ length: samples }, (_, index) => (keyed ? viewOf(transparency).getUint16(2 * index) : -1));
  const opaque = depth === 16 ? 65535 : 255;
  const scale = opaque / (2 ** depth - 1);
  return {
    channels: samples + (keyed ? 1 : 0),
    paint(stored, from, data, to) {
      let matches = true;
      for (let sample = 0; sample < samples; sample++) {
        matches &&= stored[from + sample] === key[sample];
        data[to + sample] = (stored[from + sample] as number) * scale;
      }
      if (keyed) data[to + samples] = matches ? 0 : opaque;
    },
  };
}

function unpack(row: Uint8Array, depth: number, stored: Uint16Array): void {
  for (let at = 0, bit = 0; at < stored.length; at++, bit += depth) {
    const byte = row[bit >>> 3] as number;
    stored[at] =
      depth === 16 ? byte | ((row[2 * at + 1] as number) << 8) : (byte >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
  }
}

/** Decodes palette, low-depth, colour-keyed and interlaced files. */
export async function decodeAny(
  header: PngHeader,
  transparency: Uint8Array | undefined,
  { file, createRaster, pause }: DecodeContext,
): Promise<Raster> {
  const { width, depth, colorType, samples } = header;
  const { channels, paint } =
    colorType === PALETTE
      ? fromPalette((await findChunks(file, ["PLTE"])).PLTE, transparency)
      : fromSamples(header, transparency);
  const raster = createRaster(channels);
  for await (const { pass, top: first, bytes } of readRows(file, header, passesOf(header))) {
    const { left, top, across, down, columns, rowBytes } = pass;
    const stored = new Uint16Array(columns * samples);
    for (let row = 0; row < bytes.length / rowBytes; row++) {
      await pause();
      unpack(bytes.subarray(row * rowBytes), depth, stored);
      const start = ((top + (first + row) * down) * width + left) * channels;
      for (let column = 0; column < columns; column++) {
        paint(stored, column * samples, raster.data, start + column * across * channels);
      }
    }
  }
  return raster;
}
