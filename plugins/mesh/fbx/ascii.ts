import type { MeshContext } from "texmill/sdk";
import { cutOff, damaged, notANumber, onLine } from "../errors.js";
import { decode } from "../text.js";
import { checkVersion, child, isSkipped, type List, MAX_DEPTH, type Node, type Value } from "./tree.js";

const [FEED, SPACE, QUOTE, STAR, COMMA, COLON, SEMICOLON, OPEN, CLOSE] = [10, 32, 34, 42, 44, 58, 59, 123, 125];
const PIECE_BYTES = 1 << 20;
/** The text is held whole. */
const MAX_BYTES = 1 << 30;

function atByte(bytes: Uint8Array, offset: number, error: Error): Error {
  let line = 1;
  for (let at = bytes.indexOf(FEED); at >= 0 && at < offset; at = bytes.indexOf(FEED, at + 1)) line++;
  return onLine(line, error);
}

/** The numbers, with commas between them, from `start` up to `end`. */
function listAt(bytes: Uint8Array, start: number, end: number, length: number, { pause }: MeshContext): List {
  const locate = (index: number, error: Error) => {
    let at = start;
    for (let left = index; left > 0; left--) at = bytes.indexOf(COMMA, at) + 1;
    while ((bytes[at] as number) <= SPACE) at++;
    return atByte(bytes, at, error);
  };
  const wrongLength = () => atByte(bytes, start, damaged(`An array does not have the ${length} numbers that it says.`));
  if (length > end - start) throw wrongLength();
  const readInto = async (target: Float32Array | Int32Array) => {
    let filled = 0;
    for (let from = start; from < end && length > 0; await pause()) {
      const comma = bytes.subarray(0, end).indexOf(COMMA, from + PIECE_BYTES);
      const to = comma < 0 ? end : comma;
      for (const word of decode(bytes.subarray(from, to)).split(",")) {
        const value = Number(word);
        if (filled === length) throw wrongLength();
        if (!Number.isFinite(Math.fround(value)) || (value === 0 && !word.trim()))
          throw locate(filled, notANumber(word.trim().slice(0, 64)));
        target[filled++] = value;
      }
      from = to + 1;
    }
    if (filled < length) throw wrongLength();
  };
  return { length, readInto, locate };
}

class Scanner {
  private at = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly context: MeshContext,
  ) {
    if (bytes[0] === 0xef) this.at = 3;
  }

  /** The next byte that is no space and in no comment. */
  private peek(): number | undefined {
    const { bytes } = this;
    for (let inComment = false; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at] as number;
      inComment = byte === SEMICOLON || (inComment && byte !== FEED);
      if (!inComment && byte > SPACE) break;
    }
    return bytes[this.at];
  }

  private word(): string {
    const [{ bytes }, start] = [this, this.at];
    for (let byte = bytes[start] as number; byte > SPACE && byte !== COMMA && byte !== COLON && byte < OPEN; )
      byte = bytes[++this.at] as number;
    return decode(bytes.subarray(start, this.at));
  }

  /** Goes just past the next such byte, and gives its place. */
  private pass(byte: number): number {
    const found = this.bytes.indexOf(byte, this.at);
    if (found < 0) throw cutOff();
    this.at = found + 1;
    return found;
  }

  private list(): List {
    const length = Number(this.word().slice(1));
    if (length >>> 0 !== length || this.peek() !== OPEN) throw this.unexpected();
    const [open, end] = [this.at, this.pass(CLOSE)];
    const start = open + 1 + this.bytes.subarray(open, end).indexOf(COLON);
    return listAt(this.bytes, start, end, length, this.context);
  }

  /** A value, unless the next record or a brace comes first. */
  private value(): Value | undefined {
    const [first, start] = [this.peek(), this.at];
    if (first === STAR) return this.list();
    if (first === QUOTE) return decode(this.bytes.subarray(++this.at, this.pass(QUOTE))).replaceAll("&quot;", '"');
    const word = this.word();
    if (!word || this.bytes[this.at] === COLON) {
      this.at = start;
      return undefined;
    }
    return Math.abs(Number(word)) <= Number.MAX_SAFE_INTEGER ? Number(word) : word;
  }

  private unexpected(): Error {
    return this.at < this.bytes.length ? atByte(this.bytes, this.at, damaged("This is not FBX.")) : cutOff();
  }

  /** The next record with all that is in it, or nothing at the end of the file. */
  async node(depth = 0): Promise<Node | undefined> {
    if (this.peek() === undefined && depth === 0) return undefined;
    const node: Node = { name: this.word(), values: [], children: [] };
    if (this.peek() !== COLON || depth > MAX_DEPTH) throw this.unexpected();
    do {
      this.at++;
      const value = this.value();
      if (value !== undefined) node.values.push(value);
    } while (this.peek() === COMMA);
    if (this.peek() !== OPEN) return node;
    for (this.at++; this.peek() !== CLOSE; ) {
      const inner = (await this.node(depth + 1)) as Node;
      if (!isSkipped(inner.name)) node.children.push(inner);
    }
    this.at++;
    if (depth === 1) await this.context.pause();
    return node;
  }
}

/** Reads the records of an ASCII file. Arrays are only stepped over. */
export async function parseAscii(context: MeshContext): Promise<Node> {
  if (context.file.length > MAX_BYTES)
    throw new Error("It is above the limit of 1 GB for ASCII FBX. Export it as binary FBX.");
  const scanner = new Scanner(await context.file.read(), context);
  const root: Node = { name: "", values: [], children: [] };
  for (let node = await scanner.node(); node; node = await scanner.node()) {
    if (node.name === "FBXHeaderExtension") checkVersion(Number(child(node, "FBXVersion")?.values[0]));
    root.children.push(node);
  }
  return root;
}
