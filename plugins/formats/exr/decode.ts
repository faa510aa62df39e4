// hdrify reads no tiles and no channel of another name, ignores the display window and misreads wide-ranging PIZ.
// parse-exr reads no layers, no such channel and no B44. Neither bounds what it inflates, and neither supports Node 20.
import type { DecodeContext, Header, Raster, SourceFile } from "texmill/sdk";
import { unassociate } from "../alpha.js";
import { readExactly } from "../bytes.js";
import { Cursor } from "../cursor.js";
import { damaged, tooLong, tooShort } from "../errors.js";
import { halfTable } from "../half.js";
import { readRecord } from "../record.js";
import { decodeB44 } from "./b44.js";
import { decodeDwa } from "./dwa.js";
import { type Block, type ExrHeader, FLOAT, HALF, type Plane, wordsIn } from "./header.js";
import { openLayer } from "./parts.js";
import { decodePiz } from "./piz.js";
import { decodePxr24 } from "./pxr24.js";
import { expandRuns, unscramble, unzip } from "./zip.js";

/** The planes of a block that holds, for each row, that row of every channel. */
function splitRows(words: Uint16Array, block: Block): Plane[] {
  let start = 0;
  return block.channels.map((channel) => {
    const plane = { words: words.subarray(start), stride: words.length / block.height };
    start += channel.words * block.width;
    return plane;
  });
}

function decompress(packed: Uint8Array, block: Block, compression: number): Plane[] {
  const words = wordsIn(block);
  // A chunk that would not shrink is stored as it is.
  if (packed.length === 2 * words) return splitRows(new Uint16Array(packed.buffer, packed.byteOffset, words), block);
  if (compression === 0) throw tooShort();
  if (compression === 1) return splitRows(unscramble(expandRuns(packed, 2 * words)), block);
  if (compression <= 3) return splitRows(unzip(packed, words), block);
  if (compression === 4) return decodePiz(packed, block);
  if (compression === 5) return decodePxr24(packed, block);
  return compression <= 7 ? decodeB44(packed, block) : decodeDwa(packed, block);
}

async function readChunk(file: SourceFile, header: ExrHeader, offset: number, place: number[], block: Block) {
  const leaderBytes = 4 * place.length + 4;
  const leader = new Cursor(await readExactly(file, offset, leaderBytes));
  if (!place.every((value) => leader.signed() === value)) throw damaged("A chunk is not where its table says.");
  const length = leader.unsigned(4);
  if (length > 2 * wordsIn(block)) throw tooLong();
  return decompress(await readExactly(file, offset + leaderBytes, length), block, header.compression);
}

/** Copies the part of a plane that lies within the raster, where its corner is at (`left`, `top`). */
function paste(
  { words, stride }: Plane,
  type: number,
  block: Block,
  left: number,
  top: number,
  raster: Raster,
  channel: number,
) {
  const { width, height, channels, data } = raster;
  const [halves, bits] = [halfTable(), new Uint32Array(data.buffer, data.byteOffset, data.length)];
  const [first, last] = [Math.max(0, -left), Math.min(block.width, width - left)];
  for (let y = Math.max(0, -top); y < Math.min(block.height, height - top); y++) {
    const row = y * stride;
    for (let x = first, to = ((top + y) * width + left + first) * channels + channel; x < last; x++, to += channels) {
      if (type === HALF) {
        data[to] = halves[words[row + x] as number] as number;
      } else {
        bits[to] = (words[row + 2 * x] as number) | ((words[row + 2 * x + 1] as number) << 16);
        if (type !== FLOAT) data[to] = (bits[to] as number) / 0xffffffff;
      }
    }
  }
}

export async function describeExr(file: SourceFile, layer: string | undefined): Promise<Header> {
  const { display, record } = (await openLayer(file, layer)).header;
  // The record is of the whole image, and says nothing of one channel.
  return { width: display.width, height: display.height, bits: 32, ...(layer ? {} : readRecord(record)) };
}

export async function decodeExr(
  { file, createRaster, warn, pause }: DecodeContext,
  options: { readonly layer: string | undefined; readonly alpha: string | undefined },
): Promise<Raster> {
  const { header, picked, notes } = await openLayer(file, options.layer);
  const { channels, data, display, chunk, across, down } = header;
  for (const note of notes) warn(note);
  // The table is by position whatever the line order, and starts with the largest level.
  const table = new Cursor(await readExactly(file, header.tableStart, 8 * across * down));
  const raster = createRaster(picked.length);

  for (let index = 0; index < across * down; index++) {
    await pause();
    const offset = table.unsigned(8);
    const [column, row] = [index % across, Math.floor(index / across)];
    const [x, y] = [column * chunk.width, row * chunk.height];
    const block = {
      width: Math.min(chunk.width, data.width - x),
      height: Math.min(chunk.height, data.height - y),
      channels,
    };
    const [left, top] = [data.left + x - display.left, data.top + y - display.top];
    if (left >= display.width || top >= display.height || left + block.width <= 0 || top + block.height <= 0) continue;
    const place = [
      ...(header.multipart ? [header.index] : []),
      ...(header.tiled ? [column, row, 0, 0] : [data.top + y]),
    ];
    const planes = await readChunk(file, header, offset, place, block);
    for (const [channel, source] of picked.entries()) {
      const plane = planes[source];
      if (plane) paste(plane, channels[source]?.type ?? HALF, block, left, top, raster, channel);
    }
  }
  const straight = options.alpha ? options.alpha === "straight" : header.straight;
  if (picked.length % 2 === 0 && !straight) unassociate(raster);
  return raster;
}
