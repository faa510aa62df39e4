import type { Color, PropDeclaration, Props } from "../../sdk/props.js";
import { closest, quote, suggest } from "../base/wording.js";
import { readerOf } from "./prop-schemas.js";
import { describeProp } from "./prop-wording.js";

/** Values that have passed their declarations. Lengths are still as written, and paths still relative. */
export type ParsedProps = Readonly<Record<string, unknown>>;

/** Told of a mistake in one property, or in the set of them. */
export type Complain = (message: string, name?: string, at?: "key" | "value") => void;

type Parsed = { value: unknown } | { error: string };

/** Checks one value. The error completes a sentence that starts with the property's name. */
export function parseValue(prop: PropDeclaration, value: unknown): Parsed {
  const read = readerOf(prop);
  const parsed = read?.(value);
  if (parsed !== undefined) return { value: parsed };
  const { takes, words = [] } = describeProp(prop);
  const likely = typeof value === "string" ? closest(value, words) : undefined;
  const decimalComma = typeof value === "string" && /^\s*[+-]?\d+,\d+\s*\D*$/.test(value);
  const remedy = likely
    ? ` Did you mean ${quote(likely)}?`
    : decimalComma && read?.(value.replace(",", ".")) !== undefined
      ? ` If that is a decimal comma, write ${value.replace(",", ".").trim()}.`
      : "";
  return { error: `must be ${takes}, but it is ${quote(value)}.${remedy}` };
}

/** Checks the values given for `owner`'s properties and fills in defaults. Returns nothing if it complained. */
export function parseProps(
  owner: string,
  declared: Props,
  given: Readonly<Record<string, unknown>>,
  complain: Complain,
): ParsedProps | undefined {
  const unknown = Object.keys(given).filter((name) => !Object.hasOwn(declared, name) && given[name] !== undefined);
  for (const name of unknown) {
    complain(`${owner} has no property ${quote(name)}. ${suggest(name, Object.keys(declared))}`, name, "key");
  }
  let sound = unknown.length === 0;
  const values: Record<string, unknown> = {};
  for (const name in declared) {
    const prop = declared[name] as PropDeclaration;
    const written = (Object.hasOwn(given, name) ? given[name] : undefined) ?? prop.default;
    if (written === undefined) {
      if (prop.optional) continue;
      const misspelt = unknown.some((typed) => closest(typed, [name]));
      if (!misspelt) complain(`${owner} needs the property ${quote(name)}: ${describeProp(prop).takes}.`);
      sound = false;
      continue;
    }
    const result = parseValue(prop, written);
    if ("value" in result) values[name] = result.value;
    else complain(`The property ${quote(name)} of ${owner} ${result.error}`, name, "value");
    sound &&= "value" in result;
  }
  return sound ? values : undefined;
}

/** The channels of a number or colour given to an input. */
export type Constant = readonly number[];

/** Reads any one number, or a colour. Gives nothing if it is neither. */
export function parseConstant(value: unknown): Constant | undefined {
  const number = parseValue(ANY_NUMBER, value);
  if ("value" in number) return [number.value as number];
  const color = typeof value === "string" && value.startsWith("#") ? parseValue(ANY_COLOR, value) : number;
  if (!("value" in color)) return undefined;
  const channels = color.value as Color;
  return channels.slice(0, channels[3] === 1 ? 3 : 4);
}

const ANY_NUMBER: PropDeclaration = { type: "number", description: "" };
const ANY_COLOR: PropDeclaration = { type: "color", description: "" };
