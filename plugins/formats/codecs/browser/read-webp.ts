// The container is in RFC 9649.
import factory from "@jsquash/webp/codec/dec/webp_dec.js";
import code from "@jsquash/webp/codec/dec/webp_dec.wasm";
import type { Size } from "texmill/sdk";
import { getLittle, textOf } from "../../bytes.js";
import { Cursor } from "../../cursor.js";
import { sizesDisagree, undecodable } from "../codecs.js";
import { decoded, emscripten } from "./emscripten.js";
import { orientationOf } from "./exif.js";
import { blankRgba, type Picture, paste, type Rgba } from "./picture.js";

const [HAS_ALPHA, FRAME_HEADER_BYTES] = [0x10, 16];

const run = emscripten<{ decode(file: Uint8Array): Rgba | null }>(factory, code);

function readChunks(bytes: Uint8Array) {
  const chunks: { type: string; data: Uint8Array }[] = [];
  for (const cursor = new Cursor(bytes); cursor.remaining >= 8; cursor.offset += cursor.offset % 2) {
    chunks.push({ type: textOf(cursor.bytes(4)), data: cursor.bytes(cursor.unsigned(4)) });
  }
  return { chunks, find: (wanted: string) => chunks.find(({ type }) => type === wanted)?.data };
}

/** The size and alpha that the coded pixels themselves state. */
function describeFrame({ find }: ReturnType<typeof readChunks>): Size & { alpha: boolean } {
  const [lossy, lossless] = [find("VP8 "), find("VP8L")];
  if (lossy && lossless) throw undecodable("it has two images");
  if (lossy && lossy.length >= 10) {
    const [width, height] = [getLittle(lossy, 6, 2) & 0x3fff, getLittle(lossy, 8, 2) & 0x3fff];
    return { width, height, alpha: find("ALPH") !== undefined };
  }
  if (!lossless || lossless.length < 5) throw undecodable("it has no image");
  const bits = getLittle(lossless, 1, 4);
  return { width: 1 + (bits & 0x3fff), height: 1 + ((bits >> 14) & 0x3fff), alpha: ((bits >> 28) & 1) === 1 };
}

function readFrame(data: Uint8Array) {
  const body = data.subarray(FRAME_HEADER_BYTES);
  return { ...describeFrame(readChunks(body)), left: 2 * getLittle(data, 0, 3), top: 2 * getLittle(data, 3, 3), body };
}

export function parseWebp(bytes: Uint8Array): Picture {
  const cursor = new Cursor(bytes.subarray(4));
  const contents = readChunks(cursor.bytes(cursor.unsigned(4)).subarray(4));
  const extended = contents.find("VP8X");
  const animation = contents.chunks.filter(({ type }) => type === "ANMF").map(({ data }) => readFrame(data));
  const first = animation[0] ?? { ...describeFrame(contents), left: 0, top: 0, body: bytes };
  const { width, height } = extended
    ? { width: 1 + getLittle(extended, 4, 3), height: 1 + getLittle(extended, 7, 3) }
    : first;
  if (first.left + first.width > width || first.top + first.height > height) throw sizesDisagree();
  const showsThrough = animation.some((frame) => frame.alpha || frame.width < width || frame.height < height);
  const hasAlpha = extended ? ((extended[0] ?? 0) & HAS_ALPHA) !== 0 || showsThrough : first.alpha;
  return {
    ...{ width, height, frames: animation.length },
    channels: hasAlpha ? 4 : 3,
    orientation: orientationOf(contents.find("EXIF")),
    async decode() {
      // libwebp takes a frame's chunks without the container.
      const rgba = decoded(await run((module) => module.decode(first.body)));
      if (animation.length === 0) return rgba;
      const whole = blankRgba({ width, height });
      paste(rgba, whole, first.left, first.top);
      return whole;
    },
  };
}
