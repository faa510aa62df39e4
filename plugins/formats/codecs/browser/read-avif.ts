// av1C is in "AV1 Codec ISO Media File Format Binding".
import factory from "@jsquash/avif/codec/dec/avif_dec.js";
import code from "@jsquash/avif/codec/dec/avif_dec.wasm";
import { hasText } from "../../bytes.js";
import { Cursor } from "../../cursor.js";
import { find, need, readBig, readProperties, VERSION_BYTES } from "../containers/avif.js";
import { decoded, emscripten } from "./emscripten.js";
import { needsNode, type Picture, type Rgba } from "./picture.js";

const ALPHA = "urn:mpeg:mpegB:cicp:systems:auxiliary:alpha";
const [HIGH_DEPTH, TWELVE_BITS] = [0x40, 0x20];
/** EXIF's orientation for each quarter turn anticlockwise: alone, then flipped top to bottom, then left to right. */
const ORIENTATIONS = [
  [1, 8, 3, 6],
  [4, 5, 2, 7],
  [2, 7, 4, 5],
];

const run = emscripten<{ decode(file: Uint8Array, depth: number): Rgba | null }>(factory, code);

export function parseAvif(bytes: Uint8Array): Picture {
  const { all, own } = readProperties(bytes);
  if (find(own, "clap")) throw needsNode("a crop that is applied on reading", "Save it as PNG");
  const extent = new Cursor(need(own, "ispe").subarray(VERSION_BYTES));
  // A grid has no coding of its own: its tiles have.
  const coding = need([...own, ...all], "av1C")[2] ?? 0;
  const depth = coding & HIGH_DEPTH ? (coding & TWELVE_BITS ? 12 : 10) : 8;
  const [turns = 0, axis] = [find(own, "irot")?.[0], find(own, "imir")?.[0]];
  return {
    width: readBig(extent, 4),
    height: readBig(extent, 4),
    depth,
    channels: all.some(({ type, data }) => type === "auxC" && hasText(data, ALPHA, VERSION_BYTES)) ? 4 : 3,
    orientation: ORIENTATIONS[axis === undefined ? 0 : 1 + (axis & 1)]?.[turns & 3] ?? 1,
    decode: async () => decoded(await run((module) => module.decode(bytes, depth))),
  };
}
