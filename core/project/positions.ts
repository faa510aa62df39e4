import type { Path, Place } from "../base/errors.js";

export interface Offsets {
  readonly key: number;
  readonly value: number;
}

/** Where each value of a JSON file stands, as plain data that can be sent to another thread. */
export interface Positions {
  readonly file: string;
  readonly lineStarts: readonly number[];
  /** By the JSON text of the value's path. */
  readonly offsets: ReadonlyMap<string, Offsets>;
}

/** The place of the value at `path`, or of its key, or of the nearest thing around it that exists. */
export type Locate = (path: Path, at?: keyof Offsets) => Place;

export function placeAt({ file, lineStarts }: Positions, offset: number): Place {
  const line = lineStarts.findLastIndex((start) => start <= offset);
  return { file, line: line + 1, column: offset - (lineStarts[line] as number) + 1 };
}

/** A project that was given as an object has no positions, and its places are empty. */
export function locator(positions: Positions | undefined): Locate {
  const locate: Locate = (path, at = "value") => {
    if (!positions) return {};
    const found = positions.offsets.get(JSON.stringify(path));
    return found ? placeAt(positions, found[at]) : locate(path.slice(0, -1), "key");
  };
  return locate;
}
