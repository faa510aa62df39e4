import * as z from "zod/mini";
import type { PropDeclaration } from "../../sdk/props.js";
import * as notation from "./prop-notation.js";
import { scalarReader } from "./prop-scalars.js";
import { LONGEST_TEXT } from "./prop-wording.js";

const MOST_STOPS = 256;

const reading = (read: (value: unknown) => unknown, schema: z.ZodMiniType) => z.pipe(z.transform(read), schema);

function limited({ min = -Infinity, max = Infinity }: { min?: number; max?: number }, base = z.number()) {
  return base.check(z.gte(min), z.lte(max));
}

function rising<Key extends string>(key: Key, item: z.ZodMiniType<Record<Key, number>>) {
  const sort = (items: Record<Key, number>[]) => items.toSorted((a, b) => a[key] - b[key]);
  return z.pipe(z.array(item).check(z.minLength(2), z.maxLength(MOST_STOPS)), z.transform(sort));
}

const colorSchema = () => z.array(limited({ min: 0, max: 1 })).check(z.length(4));

function createSchema(prop: PropDeclaration): z.ZodMiniType | undefined {
  switch (prop.type) {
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
    default:
      return undefined;
  }
}

function schemaReader(prop: PropDeclaration): Reader | undefined {
  const schema = createSchema(prop);
  return schema && ((value) => schema.safeParse(value).data);
}

type Reader = (value: unknown) => unknown;
const readers = new WeakMap<PropDeclaration, Reader | undefined>();

/**
 * What reads a value of a declaration, and gives nothing for a wrong one. An unknown type has none.
 * Each is made on first use, since a run needs few of all that are registered.
 */
export function readerOf(prop: PropDeclaration): Reader | undefined {
  if (!readers.has(prop)) readers.set(prop, scalarReader(prop) ?? schemaReader(prop));
  return readers.get(prop);
}
