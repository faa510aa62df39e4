import type { SourceFile } from "texmill/sdk";
import { damaged, onLine } from "../errors.js";
import { Line } from "../lines.js";

const MAX_HEADER_BYTES = 1 << 18;

const OLD_NAMES = {
  char: "int8",
  uchar: "uint8",
  short: "int16",
  ushort: "uint16",
  int: "int32",
  uint: "uint32",
  float: "float32",
  double: "float64",
} as const;

export type NumberType = (typeof OLD_NAMES)[keyof typeof OLD_NAMES];

export interface Property {
  readonly name: string;
  readonly type: NumberType;
  /** For a list, the type of its length. */
  readonly lengthType: NumberType | undefined;
}

export interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

export interface Header {
  readonly format: string;
  readonly elements: readonly Element[];
  readonly textures: readonly string[];
  /** The byte and the line at which the data starts. */
  readonly start: number;
  readonly firstLine: number;
}

function typeOf(word: string): NumberType {
  const type = Object.entries(OLD_NAMES).find((names) => names.includes(word))?.[1];
  if (!type) throw damaged(`${JSON.stringify(word)} is no type of number.`);
  return type;
}

function readElement(line: Line): Element {
  const [name, count] = [line.word(), line.word()];
  if (!/^\d+$/.test(count)) throw damaged(`${JSON.stringify(count)} is no count.`);
  return { name, count: Number(count), properties: [] };
}

function readProperty(line: Line): Property {
  const word = line.word();
  const lengthType = word === "list" ? typeOf(line.word()) : undefined;
  return { lengthType, type: typeOf(lengthType ? line.word() : word), name: line.word() };
}

export async function readHeader(file: SourceFile): Promise<Header> {
  const line = new Line(await file.read(0, MAX_HEADER_BYTES));
  const [elements, textures] = [[] as Element[], [] as string[]];
  let [format, hasLoneReturns] = ["", false];
  try {
    for (let word = ""; word !== "end_header"; line.next()) {
      if (line.at >= line.bytes.length) throw damaged("Its header does not end.");
      if (line.number === 2) hasLoneReturns = line.bytes[line.at - 1] === 13;
      word = line.word();
      if (word === "format") format = line.word();
      if (word === "element") elements.push(readElement(line));
      if (word === "property") elements.at(-1)?.properties.push(readProperty(line));
      if (word === "comment" && line.word().toLowerCase() === "texturefile") textures.push(line.rest());
    }
  } catch (error) {
    throw onLine(line.number, error);
  }
  if (!/^(ascii|binary_(little|big)_endian)$/.test(format)) throw damaged("Its header names no known format.");
  // After a header whose lines end in a return alone, a line feed is the first byte of the data.
  const start = hasLoneReturns && format !== "ascii" && line.bytes[line.at - 1] === 10 ? line.at - 1 : line.at;
  return { format, elements, textures, start, firstLine: line.number };
}
