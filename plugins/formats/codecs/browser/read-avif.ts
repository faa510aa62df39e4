// The boxes are those of HEIF (ISO/IEC 23008-12), and av1C is in "AV1 Codec ISO Media File Format Binding".
import factory from "@jsquash/avif/codec/dec/avif_dec.js";
import code from "@jsquash/avif/codec/dec/avif_dec.wasm";
import { hasText, textOf } from "../../bytes.js";
import { Cursor } from "../../cursor.js";
import { undecodable } from "../codecs.js";
import { decoded, emscripten } from "./emscripten.js";
import { needsNode, type Picture, type Rgba } from "./picture.js";

const ALPHA = "urn:mpeg:mpegB:cicp:systems:auxiliary:alpha";
const [HIGH_DEPTH, TWELVE_BITS] = [0x40, 0x20];
/** The version and flags that start some boxes. */
const VERSION_BYTES = 4;
/** EXIF's orientation for each quarter turn anticlockwise: alone, then flipped top to bottom, then left to right. */
const ORIENTATIONS = [
  [1, 8, 3, 6],
  [4, 5, 2, 7],
  [2, 7, 4, 5],
];

const run = emscripten<{ decode(file: Uint8Array, depth: number): Rgba | null }>(factory, code);

interface Box {
  readonly type: string;
  readonly data: Uint8Array;
}

const readBig = (cursor: Cursor, length: number) => cursor.bytes(length).reduce((value, byte) => 256 * value + byte, 0);

function readBoxes(bytes: Uint8Array): Box[] {
  const boxes: Box[] = [];
  for (const cursor = new Cursor(bytes); cursor.remaining >= 8; ) {
    const [size, type] = [readBig(cursor, 4), textOf(cursor.bytes(4))];
    const length = size === 0 ? cursor.remaining : size === 1 ? readBig(cursor, 8) - 16 : size - 8;
    boxes.push({ type, data: cursor.bytes(length) });
  }
  return boxes;
}

const find = (boxes: readonly Box[], wanted: string) => boxes.find(({ type }) => type === wanted)?.data;

function need(boxes: readonly Box[], type: string): Uint8Array {
  const data = find(boxes, type);
  if (!data) throw undecodable(`it has no ${type} box`);
  return data;
}

/** The properties of the primary item, and those of all items. */
function readProperties(meta: readonly Box[]) {
  const primary = new Cursor(need(meta, "pitm"));
  const id = readBig(primary, primary.bytes(VERSION_BYTES)[0] === 0 ? 2 : 4);
  const boxes = readBoxes(need(meta, "iprp"));
  const [all, links] = [readBoxes(need(boxes, "ipco")), new Cursor(need(boxes, "ipma"))];
  const [version, , , flags = 0] = links.bytes(VERSION_BYTES);
  for (let items = readBig(links, 4); items > 0; items--) {
    const item = readBig(links, version === 0 ? 2 : 4);
    const indices = Array.from({ length: readBig(links, 1) }, () =>
      flags & 1 ? readBig(links, 2) & 0x7fff : readBig(links, 1) & 0x7f,
    );
    if (item === id) return { all, own: indices.flatMap((index) => all[index - 1] ?? []) };
  }
  throw undecodable("it has no primary image");
}

export function parseAvif(bytes: Uint8Array): Picture {
  const { all, own } = readProperties(readBoxes(need(readBoxes(bytes), "meta").subarray(VERSION_BYTES)));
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
