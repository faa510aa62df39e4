import * as z from "zod/mini";
import type { PropDeclaration } from "../../sdk/props.js";
import { list } from "../wording.js";
import * as notation from "./notation.js";

/** A length before the map's width is known. */
export interface WrittenLength {
  readonly amount: number;
  /** Whether `amount` is a percentage of the width. */
  readonly share: boolean;
}

/** How one declared property is checked. */
export interface PropRule {
  readonly schema: z.ZodMiniType;
  /** What it must be, to follow "must be". */
  readonly expected: string;
  /** The words it accepts, where it accepts words. */
  readonly words?: readonly string[];
}

const TILES = ["none", "x", "y", "xy"];
const SYSTEMS = ["right", "left"].flatMap((x) =>
  ["up", "down"].flatMap((y) => ["near", "far"].map((zAxis) => notation.readCoords(`${x},${y},${zAxis}`) as string)),
);
const MOST_STOPS = 256;
const LONGEST_TEXT = 65536;

const reading = (read: (value: unknown) => unknown, schema: z.ZodMiniType) => z.pipe(z.transform(read), schema);

function limitText({ min, max }: { min?: number; max?: number }): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  return min !== undefined ? ` of at least ${min}` : max !== undefined ? ` of at most ${max}` : "";
}

function limited({ min = -Infinity, max = Infinity }: { min?: number; max?: number }, base = z.number()) {
  return base.check(z.gte(min), z.lte(max));
}

function oneOf(words: readonly (string | number)[], read = notation.readWord, expected = list(words, "or")): PropRule {
  const spelling = (value: unknown) => words.find((word) => String(word).toLowerCase() === String(read(value)));
  return {
    schema: reading((value) => (typeof value === "object" ? value : spelling(value)), z.literal(words)),
    expected,
    words: words.map(String),
  };
}

function rising<Key extends string>(key: Key, item: z.ZodMiniType<Record<Key, number>>) {
  const sort = (items: Record<Key, number>[]) => items.toSorted((a, b) => a[key] - b[key]);
  return z.pipe(z.array(item).check(z.minLength(2), z.maxLength(MOST_STOPS)), z.transform(sort));
}

const colorSchema = () => z.array(z.number().check(z.gte(0), z.lte(1))).check(z.length(4));

function createRule(prop: PropDeclaration): PropRule {
  switch (prop.type) {
    case "number":
      return { schema: reading(notation.readNumber, limited(prop)), expected: `a number${limitText(prop)}` };
    case "integer":
      return {
        schema: reading(notation.readNumber, limited(prop, z.int())),
        expected: `a whole number${limitText(prop)}`,
      };
    case "angle":
      return {
        schema: reading((value) => notation.readNumber(value, /(°|deg)$/), limited(prop)),
        expected: `an angle in degrees${limitText(prop)}`,
      };
    case "length": {
      // The limits are pixels, so a share is held to them once the width is known.
      const share = z.object({ amount: z.number(), share: z.literal(true) });
      const pixels = z.object({ amount: limited(prop), share: z.literal(false) });
      const limits = limitText(prop) && `${limitText(prop)} pixels`;
      return {
        schema: reading(notation.readLength, z.union([share, pixels])),
        expected: `a length${limits}, such as 3 or 0.5%`,
      };
    }
    case "boolean":
      return { schema: reading(notation.readBoolean, z.boolean()), expected: "true or false" };
    case "choice":
      return oneOf(prop.choices);
    case "tile":
      return oneOf(prop.auto ? ["auto", ...TILES] : TILES);
    case "coords": {
      const auto = prop.auto ? ["auto"] : [];
      const expected = list([...auto, "opengl", "directx", "three axes such as left,down,far"], "or");
      return oneOf([...auto, ...SYSTEMS], notation.readCoords, expected);
    }
    case "color":
      return {
        schema: reading(notation.readColor, colorSchema()),
        expected: "a colour such as #ff8000, or a grey from 0 to 1",
      };
    case "vector":
      return {
        schema: reading(notation.readNumbers, z.array(limited(prop)).check(z.length(prop.length))),
        expected: `${prop.length} numbers${limitText(prop)}, joined by commas`,
      };
    case "range": {
      const pair = z.tuple([limited(prop), limited(prop)]).check(z.refine(([low, high]) => low <= high));
      return { schema: reading(notation.readNumbers, pair), expected: `two numbers${limitText(prop)} as low,high` };
    }
    case "size": {
      const side = z.int().check(z.gte(1));
      return {
        schema: reading(notation.readSize, z.object({ width: side, height: side })),
        expected: "a size such as 1024x512",
      };
    }
    case "gradient": {
      const words = Object.keys(prop.presets ?? {});
      const preset = (value: unknown) => words.find((word) => word.toLowerCase() === notation.readWord(value));
      const read = (value: unknown) =>
        notation.readPairs(prop.presets?.[preset(value) ?? ""] ?? value, ["position", "color"], notation.readColor);
      const stops = rising("position", z.object({ position: z.number(), color: colorSchema() }));
      return {
        schema: reading(read, stops),
        expected: list([...words, "stops such as 0:#000000,1:#ffffff"], "or"),
        words,
      };
    }
    case "curve": {
      const read = (value: unknown) => notation.readPairs(value, ["x", "y"], notation.readNumber);
      const points = rising("x", z.object({ x: z.number(), y: z.number() }));
      return { schema: reading(read, points), expected: "two or more points such as 0:0,0.5:0.7,1:1" };
    }
    case "file":
    case "image":
      return { schema: z.string().check(z.minLength(1)), expected: "the path of a file" };
    case "text": {
      const { maxLength = LONGEST_TEXT } = prop;
      const read = (value: unknown) => (typeof value === "number" ? String(value) : value);
      return {
        schema: reading(read, z.string().check(z.maxLength(maxLength))),
        expected: `text of at most ${maxLength} characters`,
      };
    }
  }
}

const rules = new WeakMap<PropDeclaration, PropRule>();

/** The rule of a declaration. Rules are made on first use, since a run needs few of all that are registered. */
export function ruleOf(prop: PropDeclaration): PropRule {
  if (!rules.has(prop)) rules.set(prop, createRule(prop));
  return rules.get(prop) as PropRule;
}
