import factory from "@jsquash/webp/codec/dec/webp_dec.js";
import code from "@jsquash/webp/codec/dec/webp_dec.wasm";
import { getLittle } from "../../bytes.js";
import { sizesDisagree } from "../codecs.js";
import { describeFrame, HAS_ALPHA, readChunks, readContents } from "../containers/webp.js";
import { decoded, emscripten } from "./emscripten.js";
import { orientationOf } from "./exif.js";
import { blankRgba, type Picture, paste, type Rgba } from "./picture.js";

const FRAME_HEADER_BYTES = 16;

const run = emscripten<{ decode(file: Uint8Array): Rgba | null }>(factory, code);

function readFrame(data: Uint8Array) {
  const body = data.subarray(FRAME_HEADER_BYTES);
  return { ...describeFrame(readChunks(body)), left: 2 * getLittle(data, 0, 3), top: 2 * getLittle(data, 3, 3), body };
}

export function parseWebp(bytes: Uint8Array): Picture {
  const contents = readContents(bytes);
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
