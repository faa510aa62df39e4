import { type MeshContext, zlib } from "texmill/sdk";
import { cutOff, damaged } from "../errors.js";
import { decode } from "../text.js";
import { Window } from "../window.js";
import { checkVersion, isSkipped, type List, MAX_DEPTH, type Node, type Value } from "./tree.js";

const [VERSION_AT, FIRST_WIDE_VERSION] = [23, 7500];
const PIECE_BYTES = 1 << 20;
/** Room for a record's three offsets and its name, or for a value's type and its lengths. */
const HEAD_BYTES = 3 * 8 + 1 + 255;
/** Deflate cannot pack tighter. */
const MAX_RATIO = 1032;

const ARRAYS = { f: Float32Array, d: Float64Array, i: Int32Array, l: BigInt64Array, b: Uint8Array, c: Uint8Array };
type ArrayCode = keyof typeof ARRAYS;

async function* piecesOf({ file }: MeshContext, start: number, end: number): AsyncGenerator<Uint8Array> {
  for (let at = start; at < end; at += PIECE_BYTES) yield file.read(at, Math.min(PIECE_BYTES, end - at));
}

/** Converts piece by piece, since an array of doubles takes twice the room of its result. */
async function convert(
  pieces: AsyncIterable<Uint8Array> | Uint8Array[],
  code: ArrayCode,
  target: Float32Array | Int32Array,
  pause: () => Promise<void>,
) {
  const type = ARRAYS[code];
  let [filled, rest] = [0, new Uint8Array(0)];
  for await (const piece of pieces) {
    const joined = new Uint8Array(rest.length + piece.length);
    joined.set(rest);
    joined.set(piece, rest.length);
    const numbers = new type(joined.buffer, 0, Math.floor(joined.length / type.BYTES_PER_ELEMENT));
    if (filled + numbers.length > target.length) throw wrongLength();
    target.set(numbers instanceof BigInt64Array ? Float64Array.from(numbers, Number) : numbers, filled);
    filled += numbers.length;
    rest = joined.subarray(numbers.byteLength);
    await pause();
  }
  if (filled < target.length) throw wrongLength();
}

const wrongLength = () => damaged("One of its arrays is not as long as it says.");

function readList(window: Window, code: ArrayCode, context: MeshContext): List {
  const word = () => window.view.getUint32(window.take(4), true);
  const [length, isDeflated, stored] = [word(), word() !== 0, word()];
  const [start, maxLength] = [window.offset, length * ARRAYS[code].BYTES_PER_ELEMENT];
  if (maxLength > (isDeflated ? MAX_RATIO : 1) * stored) throw wrongLength();
  window.offset += stored;
  const open = async () => {
    if (!isDeflated) return piecesOf(context, start, start + stored);
    // Starting a stream costs more than a small array does.
    if (maxLength > PIECE_BYTES) return zlib.inflateStream(piecesOf(context, start, start + stored));
    return [zlib.inflate(await context.file.read(start, stored), { maxLength })];
  };
  return {
    length,
    async readInto(target) {
      try {
        if (length > 0) await convert(await open(), code, target, context.pause);
      } catch (error) {
        const isZlibs = error instanceof SyntaxError || error instanceof RangeError;
        throw isZlibs ? damaged("One of its arrays cannot be inflated.") : error;
      }
    },
    locate: (_, error) => error,
  };
}

async function readValue(window: Window, context: MeshContext): Promise<Value> {
  await window.slide(HEAD_BYTES);
  const { view } = window;
  const code = String.fromCharCode(view.getUint8(window.take(1)));
  if (code === "D") return view.getFloat64(window.take(8), true);
  if (code === "F") return view.getFloat32(window.take(4), true);
  if (code === "I") return view.getInt32(window.take(4), true);
  if (code === "Y") return view.getInt16(window.take(2), true);
  if (code === "C" || code === "B" || code === "Z") return view.getUint8(window.take(1));
  if (code === "L") {
    const value = view.getBigInt64(window.take(8), true);
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  }
  if (Object.hasOwn(ARRAYS, code)) return readList(window, code as ArrayCode, context);
  if (code !== "S" && code !== "R") throw damaged(`It has a value of no known type at byte ${window.offset - 1}.`);
  const [length, start] = [view.getUint32(window.take(4), true), window.offset];
  if (code === "S" && length < PIECE_BYTES) return window.slide(length).then(() => decode(window.bytes(length)));
  window.offset += length;
  return length > 0 ? () => context.file.read(start, length) : "";
}

/** Reads the records of a binary file. Arrays and images are only stepped over. */
export async function parseBinary(context: MeshContext): Promise<Node> {
  const window = new Window(context.file, 1 << 16);
  await window.slide(VERSION_AT + 4);
  window.offset = VERSION_AT;
  const version = window.view.getUint32(window.take(4), true);
  checkVersion(version);
  const size = () =>
    version < FIRST_WIDE_VERSION
      ? window.view.getUint32(window.take(4), true)
      : Number(window.view.getBigUint64(window.take(8), true));

  const readChildren = async (parent: Node, limit: number, depth: number): Promise<Node> => {
    // A record of zeros ends a list. The file's own list must have one, which shows that it is whole.
    while (depth === 0 || window.offset < limit) {
      if (!window.has(HEAD_BYTES)) await window.slide(HEAD_BYTES).then(context.pause);
      const [end, count, valueBytes] = [size(), size(), size()];
      const name = decode(window.bytes(window.view.getUint8(window.take(1))));
      if (end === 0) break;
      if (end > context.file.length) throw cutOff();
      const valuesEnd = window.offset + valueBytes;
      const misfit = () => damaged(`Its record ${JSON.stringify(name)} does not fit in its place.`);
      if (end > limit || valuesEnd > end || count > valueBytes || depth > MAX_DEPTH) throw misfit();
      if (!isSkipped(name)) {
        const node: Node = { name, values: [], children: [] };
        while (node.values.length < count && window.offset < valuesEnd)
          node.values.push(await readValue(window, context));
        if (window.offset > valuesEnd) throw misfit();
        window.offset = valuesEnd;
        parent.children.push(await readChildren(node, end, depth + 1));
      }
      window.offset = end;
    }
    return parent;
  };
  return readChildren({ name: "", values: [], children: [] }, context.file.length, 0);
}
