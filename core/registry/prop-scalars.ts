// The properties that hold one number or word. Every job has some, and making schemas for them took 3 ms of each start.
import type { PropDeclaration } from "../../sdk/props.js";
import * as notation from "./prop-notation.js";
import { describeProp } from "./prop-wording.js";

/** A length before the map's width is known. */
export interface WrittenLength {
  readonly amount: number;
  /** Whether `amount` is a percentage of the width. */
  readonly share: boolean;
}

const limited = (value: unknown, { min = -Infinity, max = Infinity }: { min?: number; max?: number }) =>
  typeof value === "number" && Number.isFinite(value) && value >= min && value <= max ? value : undefined;

function oneOf(words: readonly (string | number)[], value: unknown, read = notation.readWord) {
  const word = typeof value === "object" ? undefined : String(read(value));
  return words.find((each) => String(each).toLowerCase() === word);
}

function readLength(prop: PropDeclaration & { type: "length" }, value: unknown): WrittenLength | "auto" | undefined {
  if (prop.auto && oneOf(["auto"], value)) return "auto";
  const { amount: written, share } = notation.readLength(value);
  // The limits are pixels, so a share is held to them once the width is known.
  const amount = limited(written, share ? {} : prop);
  return amount === undefined ? undefined : { amount, share };
}

/** What reads a value of this property, and gives nothing for a wrong one. Nothing if it is of another type. */
export function scalarReader(prop: PropDeclaration): ((value: unknown) => unknown) | undefined {
  switch (prop.type) {
    case "number":
      return (value) => limited(notation.readNumber(value), prop);
    case "integer":
      return (value) => [limited(notation.readNumber(value), prop)].find(Number.isSafeInteger);
    case "angle":
      return (value) => limited(notation.readNumber(value, /(°|deg)$/), prop);
    case "length":
      return (value) => readLength(prop, value);
    case "boolean":
      return (value) => [true, false].find((each) => each === notation.readBoolean(value));
    case "choice":
      return (value) => oneOf(prop.choices, value);
    case "tile":
    case "coords": {
      const { words = [] } = describeProp(prop);
      return (value) => oneOf(words, value, notation.readCoords);
    }
    case "file":
    case "image":
      return (value) => (typeof value === "string" && value !== "" ? value : undefined);
    default:
      return undefined;
  }
}
