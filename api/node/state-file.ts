import type { Table } from "../../core/base/files.js";
import { hash } from "./hash.js";
import { appendLines, LineReader, replaceLines } from "./line-file.js";

/** The letters of a hash that stand for a name, and that check a line: 48 bits. */
const TAG_LENGTH = 8;
/** A file is rewritten once it has more than this many lines beyond twice its names. */
const SPARE_LINES = 100;

const tagOf = (text: string) => hash(text).slice(0, TAG_LENGTH);

function numberOf(tag: string): number {
  let number = 0;
  for (let at = 0; at < tag.length; at++) number = 97 * number + tag.charCodeAt(at) - 32;
  return number;
}

function toLine([name, value]: readonly [string, unknown]): string {
  const text = JSON.stringify([name, value]);
  return tagOf(name) + tagOf(text) + text;
}

/**
 * Values by name, in a file that threads, processes and machines share; a name's last line counts. Memory holds only
 * where each line is, so that it hardly grows with a library. A damaged line reads as no value.
 */
export class StateFile<Value> implements Table<Value> {
  private readonly reader: LineReader;
  private readonly offsets = new Map<number, number>();
  private readonly unsaved = new Map<string, Value>();

  /** @param isNeeded Chooses what is kept, when most lines are outdated and the file is rewritten. */
  constructor(
    private readonly path: string,
    isNeeded: (name: string, value: Value) => boolean,
  ) {
    this.reader = new LineReader(path, TAG_LENGTH);
    if (this.catchUp() > 2 * this.offsets.size + SPARE_LINES)
      replaceLines(path, [...this].filter((pair) => isNeeded(...pair)).map(toLine));
  }

  get(name: string): Value | undefined {
    if (this.unsaved.has(name)) return this.unsaved.get(name);
    this.catchUp();
    const offset = this.offsets.get(numberOf(tagOf(name)));
    const pair = offset === undefined ? undefined : this.pairAt(offset);
    return pair?.[0] === name ? pair[1] : undefined;
  }

  set(name: string, value: Value): void {
    this.unsaved.set(name, value);
  }

  save(): void {
    if (this.unsaved.size > 0) appendLines(this.path, [...this.unsaved].map(toLine));
    this.unsaved.clear();
  }

  /** What has been saved. */
  *[Symbol.iterator](): Generator<[string, Value]> {
    this.catchUp();
    for (const offset of this.offsets.values()) {
      const pair = this.pairAt(offset);
      if (pair) yield pair;
    }
  }

  private pairAt(offset: number): [string, Value] | undefined {
    const line = this.reader.lineAt(offset);
    const text = line.slice(2 * TAG_LENGTH);
    return line.startsWith(tagOf(text), TAG_LENGTH) ? JSON.parse(text) : undefined;
  }

  /** Returns how many lines were new. */
  private catchUp(): number {
    let lines = 0;
    this.reader.catchUp((tag, offset) => {
      this.offsets.set(numberOf(tag), offset);
      lines++;
    });
    return lines;
  }
}
