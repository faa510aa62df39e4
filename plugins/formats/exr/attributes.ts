// The attributes of each part of a file, by "OpenEXR File Layout", at openexr.com.
import type { SourceFile } from "texmill/sdk";
import { viewOf } from "../bytes.js";
import { Cursor } from "../cursor.js";
import { damaged } from "../errors.js";

export const MULTIPART = 0x1000;
const LONGEST_HEADERS = 16 << 20;

function readAttributes(cursor: Cursor): Map<string, Uint8Array> {
  const attributes = new Map<string, Uint8Array>();
  for (let name = cursor.text(); name !== ""; name = cursor.text()) {
    cursor.text();
    attributes.set(name, cursor.bytes(cursor.signed()));
  }
  return attributes;
}

/** One image of a file, as far as is needed to choose it. */
export interface Part {
  readonly index: number;
  readonly name: string;
  readonly version: number;
  readonly attributes: ReadonlyMap<string, Uint8Array>;
  /** Where its table of chunks starts. */
  readonly tableStart: number;
}

export function attributeOf(attributes: Part["attributes"], name: string): Cursor {
  const value = attributes.get(name);
  if (!value) throw damaged(`Its header lacks ${name}.`);
  return new Cursor(value);
}

function parseHeaders(start: Uint8Array): [Part, ...Part[]] {
  const cursor = new Cursor(start);
  const version = viewOf(cursor.bytes(8)).getUint32(4, true);
  const headers = [readAttributes(cursor)];
  while (version & MULTIPART) {
    const attributes = readAttributes(cursor);
    if (attributes.size === 0) break;
    headers.push(attributes);
  }
  // The tables follow the headers, in the same order.
  let tableStart = cursor.offset;
  return headers.map((attributes, index): Part => {
    const before = headers[index - 1];
    if (before) tableStart += 8 * attributeOf(before, "chunkCount").unsigned(4);
    return { index, name: new TextDecoder().decode(attributes.get("name")), version, attributes, tableStart };
  }) as [Part, ...Part[]];
}

export const readParts = (file: SourceFile) =>
  file
    .read(0, 65536)
    .then(parseHeaders)
    .catch(() => file.read(0, LONGEST_HEADERS).then(parseHeaders));

/** These can be listed even for a part that cannot be read. */
export function channelNames({ attributes }: Part): string[] {
  const [cursor, names] = [attributeOf(attributes, "channels"), [] as string[]];
  for (let name = cursor.text(); name !== ""; name = cursor.text()) {
    names.push(name);
    cursor.bytes(16);
  }
  return names;
}
