import type { MeshContext } from "texmill/sdk";
import { cutOff } from "../errors.js";
import { type Line, readLines } from "../lines.js";
import { Window } from "../window.js";
import type { Header, NumberType } from "./header.js";

/** More than a row takes, even a face of many thousand corners. */
const ROW_BYTES = 1 << 20;

export interface Numbers {
  next(type: NumberType): number;
}

/** Takes the rows of one element. */
export interface Rows {
  readonly count: number;
  read(numbers: Numbers, row: number): void;
}

function binaryNumbers(window: Window, little: boolean): Numbers {
  return {
    next(type) {
      const { view } = window;
      if (type === "float32") return view.getFloat32(window.take(4), little);
      if (type === "int32") return view.getInt32(window.take(4), little);
      if (type === "uint8") return view.getUint8(window.take(1));
      if (type === "uint32") return view.getUint32(window.take(4), little);
      if (type === "float64") return view.getFloat64(window.take(8), little);
      if (type === "uint16") return view.getUint16(window.take(2), little);
      return type === "int16" ? view.getInt16(window.take(2), little) : view.getInt8(window.take(1));
    },
  };
}

async function readBinary({ file, pause }: MeshContext, header: Header, elements: readonly Rows[]): Promise<void> {
  const window = new Window(file);
  const numbers = binaryNumbers(window, header.format === "binary_little_endian");
  window.offset = header.start;
  for (const rows of elements) {
    for (let row = 0; row < rows.count; row++) {
      if (!window.has(ROW_BYTES)) await window.slide(ROW_BYTES).then(pause);
      rows.read(numbers, row);
    }
  }
}

async function readText(context: MeshContext, header: Header, elements: readonly Rows[]): Promise<void> {
  let [element, row] = [0, 0];
  let numbers: Numbers | undefined;
  const read = (line: Line) => {
    const rows = elements[element];
    if (!rows || !line.hasMore()) return;
    numbers ??= { next: () => line.float() };
    rows.read(numbers, row++);
    if (row < rows.count) return;
    element++;
    row = 0;
  };
  await readLines(context, read, header);
  if (element < elements.length) throw cutOff();
}

/** Gives each row of the file to its element. */
export function readRows(context: MeshContext, header: Header, elements: readonly Rows[]): Promise<void> {
  const filled = elements.filter(({ count }) => count > 0);
  return (header.format === "ascii" ? readText : readBinary)(context, header, filled);
}
