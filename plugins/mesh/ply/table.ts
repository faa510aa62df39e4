import { damaged } from "../errors.js";
import type { Element, NumberType } from "./header.js";
import type { Numbers, Rows } from "./rows.js";

type ListReader = (numbers: Numbers, type: NumberType, length: number) => void;

interface Column {
  readonly name: string;
  readonly type: NumberType;
  readonly lengthType: NumberType | undefined;
  values: Float32Array | undefined;
  size: number;
  offset: number;
  list: ListReader | undefined;
}

/** The rows of an element. Properties that were asked for are kept, and the others are stepped over. */
export class Table implements Rows {
  readonly count: number;
  private readonly columns: Column[];

  constructor({ count, properties }: Element) {
    this.count = properties.length > 0 ? count : 0;
    this.columns = properties.map(({ name, type, lengthType }) => ({
      name,
      type,
      lengthType,
      values: undefined,
      size: 0,
      offset: 0,
      list: undefined,
    }));
  }

  /** The array that the first of these sets of properties will be read into, side by side. */
  keep(...spellings: string[]): { values: Float32Array; type: NumberType } | undefined {
    const find = (name: string) => this.columns.find((column) => column.name === name && !column.lengthType);
    for (const spelling of spellings) {
      const columns = spelling.split(" ").map(find);
      if (!columns.every((column) => column !== undefined)) continue;
      const values = new Float32Array(columns.length * this.count);
      for (const [offset, column] of columns.entries()) Object.assign(column, { values, size: columns.length, offset });
      return { values, type: (columns[0] as Column).type };
    }
    return undefined;
  }

  /** Has a list given to `read`, which must take all its numbers. Tells whether there is such a list. */
  onList(names: readonly string[], read: ListReader): boolean {
    const column = this.columns.find(({ name, lengthType }) => lengthType && names.includes(name));
    if (column) column.list = read;
    return column !== undefined;
  }

  read(numbers: Numbers, row: number): void {
    const { columns } = this;
    for (let at = 0; at < columns.length; at++) {
      const { type, lengthType, values, size, offset, list } = columns[at] as Column;
      const value = numbers.next(lengthType ?? type);
      if (values) values[size * row + offset] = value;
      if (!lengthType) continue;
      if (value >>> 0 !== value) throw damaged(`A list has a length of ${value}.`);
      if (list) list(numbers, type, value);
      else for (let left = value; left > 0; left--) numbers.next(type);
    }
  }
}
