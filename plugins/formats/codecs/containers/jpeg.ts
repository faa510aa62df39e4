// The markers are in ITU-T T.81, annex B, and the profile's segments in ICC.1:2022, annex B.
import { concat, fromText, hasText, textOf, viewOf } from "../../bytes.js";
import { cutOff } from "../../errors.js";
import { readRecord } from "../../record.js";
import type { Metadata } from "../codecs.js";

export const END_OF_IMAGE = 0xd9;
/** The record is in APP15. Editors drop a segment that they do not know, but would keep a comment. */
const [START_OF_SCAN, JFIF, PROFILE, RECORD] = [0xda, 0xe0, 0xe2, 0xef];
const PROFILE_MARK = "ICC_PROFILE\0";

/** The segments before the first scan, and where that starts. Stray bytes between them are skipped, as libjpeg does. */
export function readSegments(bytes: Uint8Array) {
  const segments: { marker: number; data: Uint8Array }[] = [];
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 4 <= bytes.length; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[++at] as number;
    if (marker === START_OF_SCAN) return { segments, scan: at };
    const standsAlone = marker <= 1 || marker === 0xff || (marker >= 0xd0 && marker <= END_OF_IMAGE);
    if (standsAlone) continue;
    const end = at + 1 + Math.max(2, viewOf(bytes).getUint16(at + 1));
    segments.push({ marker, data: bytes.subarray(at + 3, end) });
    at = end;
  }
  throw cutOff();
}

export function readMetadata(bytes: Uint8Array): Metadata {
  const { segments } = readSegments(bytes);
  const find = (wanted: number, mark: string) =>
    segments.filter(({ marker, data }) => marker === wanted && hasText(data, mark)).map(({ data }) => data);
  // Each part starts with its number, and the count of parts.
  const number = (part: Uint8Array) => part[PROFILE_MARK.length] ?? 0;
  const parts = find(PROFILE, PROFILE_MARK).sort((a, b) => number(a) - number(b));
  const [record] = find(RECORD, "texmill");
  return {
    ...readRecord(record && textOf(record)),
    profile: parts.length > 0 ? concat(parts.map((part) => part.subarray(PROFILE_MARK.length + 2))) : undefined,
  };
}

export function addRecord(bytes: Uint8Array, record: string): Uint8Array {
  // JFIF's segment must stay the first.
  const at = bytes[3] === JFIF ? 4 + viewOf(bytes).getUint16(4) : 2;
  const head = Uint8Array.of(0xff, RECORD, 0, 2 + record.length);
  return concat([bytes.subarray(0, at), head, fromText(record), bytes.subarray(at)]);
}
