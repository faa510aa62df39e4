import * as z from "zod/mini";
import type { PropDeclaration } from "../../sdk/props.js";
import * as notation from "./prop-notation.js";
import { describeProp, LONGEST_TEXT } from "./prop-wording.js";

/** A length before the map's width is known. */
export interface WrittenLength {
  readonly amount: number;
  /** Whether `amount` is a percentage of the width. */
  readonly share: boolean;
}

const MOST_STOPS = 256;

const reading = (read: (value: unknown) => unknown, schema: z.ZodMiniType) => z.pipe(z.transform(read), schema);

function limited({ min = -Infinity, max = Infinity }: { min?: number; max?: number }, base = z.number()) {
  return base.check(z.gte(min), z.lte(max));
}

function oneOf(words: readonly (string | number)[], read = notation.readWord) {
  const spelling = (value: unknown) => words.find((word) => String(word).toLowerCase() === String(read(value)));
  return reading((value) => (typeof value === "object" ? value : spelling(value)), z.literal(words));
}

function rising<Key extends string>(key: Key, item: z.ZodMiniType<Record<Key, number>>) {
  const sort = (items: Record<Key, number>[]) => items.toSorted((a, b) => a[key] - b[key]);
  return z.pipe(z.array(item).check(z.minLength(2), z.maxLength(MOST_STOPS)), z.transform(sort));
}

const colorSchema = () => z.array(limited({ min: 0, max: 1 })).check(z.length(4));

function createSchema(prop: PropDeclaration): z.ZodMiniType {
  switch (prop.type) {
    case "number":
      return reading(notation.readNumber, limited(prop));
    case "integer":
      return reading(notation.readNumber, limited(prop, z.int()));
    case "angle":
      return reading((value) => notation.readNumber(value, /(°|deg)$/), limited(prop));
    case "length": {
      // The limits are pixels, so a share is held to them once the width is known.
      const share = z.object({ amount: z.number(), share: z.literal(true) });
      const pixels = z.object({ amount: limited(prop), share: z.literal(false) });
      const length = reading(notation.readLength, z.union([share, pixels]));
      return prop.auto ? z.union([oneOf(["auto"]), length]) : length;
    }
    case "boolean":
      return reading(notation.readBoolean, z.boolean());
    case "choice":
      return oneOf(prop.choices);
    case "tile":
    case "coords":
      return oneOf(describeProp(prop).words ?? [], notation.readCoords);
    case "color":
      return reading(notation.readColor, colorSchema());
    case "vector":
      return reading(notation.readNumbers, z.array(limited(prop)).check(z.length(prop.length)));
    case "range":
      return reading(
        notation.readNumbers,
        z.tuple([limited(prop), limited(prop)]).check(z.refine(([low, high]) => low <= high)),
      );
    case "size": {
      const side = limited({ min: 1 }, z.int());
      return reading(notation.readSize, z.object({ width: side, height: side }));
    }
    case "gradient": {
      const preset = (value: unknown) =>
        Object.entries(prop.presets ?? {}).find(([name]) => name.toLowerCase() === notation.readWord(value));
      const read = (value: unknown) =>
        notation.readPairs(preset(value)?.[1] ?? value, ["position", "color"], notation.readColor);
      return reading(read, rising("position", z.object({ position: z.number(), color: colorSchema() })));
    }
    case "curve": {
      const read = (value: unknown) => notation.readPairs(value, ["x", "y"], notation.readNumber);
      return reading(read, rising("x", z.object({ x: z.number(), y: z.number() })));
    }
    case "file":
    case "image":
      return z.string().check(z.minLength(1));
    case "images": {
      const path = z.string().check(z.minLength(1));
      return z.union([path, z.array(path).check(z.minLength(1))]);
    }
    case "text":
      return reading(
        (value) => (typeof value === "number" ? String(value) : value),
        z.string().check(z.maxLength(prop.maxLength ?? LONGEST_TEXT)),
      );
    case "lines":
      return reading(notation.readLines, z.array(z.string()));
  }
}

const schemas = new WeakMap<PropDeclaration, z.ZodMiniType>();

/** The schema of a declaration. Each is made on first use, since a run needs few of all that are registered. */
export function schemaOf(prop: PropDeclaration): z.ZodMiniType {
  if (!schemas.has(prop)) schemas.set(prop, createSchema(prop));
  return schemas.get(prop) as z.ZodMiniType;
}
