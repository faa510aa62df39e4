// The central directory of a zip, by PKWARE's APPNOTE 6.3, sections 4.3 and 4.5.3. Libraries read it only from a
// whole buffer or asynchronously, and `Files.stat` can afford neither.
import { failed } from "../base/errors.js";
import type { Files } from "../base/files.js";
import { quote } from "../base/wording.js";
import { shown } from "./paths.js";

export interface ZipEntry {
  /** Where its local header starts. */
  readonly offset: number;
  readonly packedSize: number;
  readonly size: number;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly crc: number;
}

const MOST_ENTRIES = 20_000;
const MOST_DIRECTORY_BYTES = 16 << 20;
const MOST_UNPACKED_GIB = 32;
const [END, END_64, LOCATOR_64, ENTRY] = [0x06054b50, 0x06064b50, 0x07064b50, 0x02014b50];
/** The end record with the longest comment, and the Zip64 locator before it. */
const TAIL_BYTES = 22 + 0xffff + 20;
const DAMAGED = "It is damaged, cut off or no zip. Download it again.";
const TOO_MANY = `It lists too much: the limit is ${MOST_ENTRIES} entries. Unpack it, and name the folder.`;

type Read = (offset: number, length: number) => DataView;
const long = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

function locate(read: Read, length: number) {
  const tail = read(Math.max(0, length - TAIL_BYTES), Math.min(length, TAIL_BYTES));
  let at = tail.byteLength - 22;
  while (tail.getUint32(at, true) !== END) at--;
  if (at < 20 || tail.getUint32(at - 20, true) !== LOCATOR_64)
    return { bytes: tail.getUint32(at + 12, true), start: tail.getUint32(at + 16, true) };
  const end = read(long(tail, at - 12), 56);
  if (end.getUint32(0, true) !== END_64) throw new Error(DAMAGED);
  return { bytes: long(end, 40), start: long(end, 48) };
}

/** Old tools write a code page without saying which. Latin-1 at least keeps such names apart. */
function decodeName(bytes: Uint8Array): string {
  const name = new TextDecoder().decode(bytes);
  return name.includes("\ufffd") ? String.fromCharCode(...bytes) : name;
}

function readEntry(view: DataView, at: number) {
  const [short, word] = [(by: number) => view.getUint16(at + by, true), (by: number) => view.getUint32(at + by, true)];
  if (word(0) !== ENTRY) throw new Error(DAMAGED);
  const extraEnd = 46 + short(28) + short(30);
  let wide = 46 + short(28);
  while (wide + 4 <= extraEnd && short(wide) !== 1) wide += 4 + short(wide + 2);
  const field = (by: number) => (word(by) === 0xffffffff ? long(view, at + (wide += 8) - 4) : word(by));
  const [size, packedSize, offset] = [field(24), field(20), field(42)];
  return {
    name: decodeName(new Uint8Array(view.buffer, view.byteOffset + at + 46, short(28)).slice()),
    isLink: word(38) >>> 28 === 0xa,
    next: at + extraEnd + short(32),
    entry: { size, packedSize, offset, method: short(10), isEncrypted: (short(8) & 1) === 1, crc: word(16) },
  };
}

function readEntries(read: Read, length: number): Map<string, ZipEntry> {
  const { start, bytes } = locate(read, length);
  if (start + bytes > length) throw new Error(DAMAGED);
  if (bytes > MOST_DIRECTORY_BYTES) throw new Error(TOO_MANY);
  const [view, entries] = [read(start, bytes), new Map<string, ZipEntry>()];
  let [packed, unpacked] = [0, 0];
  for (let at = 0, count = 1; at < bytes; count++) {
    if (count > MOST_ENTRIES) throw new Error(TOO_MANY);
    const { name, isLink, next, entry } = readEntry(view, at);
    [at, packed, unpacked] = [next, packed + entry.packedSize, unpacked + entry.size];
    const parts = name.split(/[\\/]/).filter((part) => part !== "" && part !== ".");
    if (parts.includes("..") || /^([\\/]+[^\\/]|[a-z]:[\\/])/i.test(name))
      throw new Error(`Its entry ${quote(name)} leads outside it. Get the files from a source that you trust.`);
    if (isLink || /(^|[\\/])\.?$/.test(name) || parts.includes("__MACOSX")) continue;
    if (entries.has(parts.join("/"))) throw new Error(`It holds ${quote(name)} twice. Unpack it, and keep one.`);
    entries.set(parts.join("/"), entry);
  }
  // Entries that share their bytes are how a small zip is made to hold terabytes.
  if (packed > start) throw new Error(DAMAGED);
  if (unpacked > MOST_UNPACKED_GIB * 2 ** 30)
    throw new Error(`It unpacks to more than the limit of ${MOST_UNPACKED_GIB} GiB. If you trust it, unpack it.`);
  return entries;
}

/** A zip's files by their paths in it, without links and the resource forks of macOS. */
export function readZipDirectory(files: Files, path: string): Map<string, ZipEntry> {
  const { length } = files.open(path);
  const read: Read = (offset, count) => {
    const bytes = files.readNow?.(path, offset, count);
    if (!bytes) throw new Error("Zips cannot be opened here. Unpack it.");
    return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  };
  try {
    return readEntries(read, length);
  } catch (error) {
    if ((error as Error).name === "TexmillError") throw error;
    const cause = error instanceof RangeError ? DAMAGED : (error as Error).message;
    throw failed(`The zip cannot be read. ${cause}`, { file: shown(files, path) });
  }
}
