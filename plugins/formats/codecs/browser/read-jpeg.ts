import factory from "@jsquash/jpeg/codec/dec/mozjpeg_dec.js";
import code from "@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm";
import { hasText, viewOf } from "../../bytes.js";
import { cutOff } from "../../errors.js";
import { tolerateFlaw, undecodable } from "../codecs.js";
import { END_OF_IMAGE, readSegments } from "../containers/jpeg.js";
import { decoded, emscripten } from "./emscripten.js";
import { EXIF_MARK, orientationOf } from "./exif.js";
import { needsNode, type Picture, type Rgba } from "./picture.js";

const EXIF = 0xe1;
/** The starts of frames: baseline, extended and progressive; then lossless, hierarchical and arithmetic ones. */
const USUAL_FRAMES = [0xc0, 0xc1, 0xc2];
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];

const run = emscripten<{ decode(file: Uint8Array, upright: boolean): Rgba | null }>(factory, code);

export function parseJpeg(bytes: Uint8Array): Picture {
  const { segments, scan } = readSegments(bytes);
  const frame = segments.find(({ marker }) => USUAL_FRAMES.includes(marker) || OTHER_FRAMES.includes(marker));
  if (!frame || frame.data.length < 6) throw undecodable("it has no frame header");
  const [fields, depth, components] = [viewOf(frame.data), frame.data[0], frame.data[5]];
  if (OTHER_FRAMES.includes(frame.marker) || depth === 12) {
    throw needsNode("arithmetic coding, lossless coding or 12 bits", "Save it as a baseline JPEG");
  }
  if (components === 4) throw needsNode("CMYK", "Save it as RGB");
  const exif = segments.find(({ marker, data }) => marker === EXIF && hasText(data, EXIF_MARK));
  return {
    width: fields.getUint16(3),
    height: fields.getUint16(1),
    channels: components === 1 ? 1 : 3,
    orientation: orientationOf(exif?.data),
    async decode(warn) {
      const outcome = await run((module) => module.decode(bytes, false));
      const [rgba, { complaint }] = [decoded(outcome), outcome];
      if (complaint === undefined) return rgba;
      if (!tolerateFlaw(complaint, warn)) throw undecodable(complaint);
      // libjpeg prints only its first complaint, so a harmless one could hide a lost ending.
      if (!bytes.some((byte, at) => at > scan && byte === END_OF_IMAGE && bytes[at - 1] === 0xff)) throw cutOff();
      return rgba;
    },
  };
}
