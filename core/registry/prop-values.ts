import type { Space } from "../../sdk/description.js";
import { srgbToLinear } from "../../sdk/kernel/color.js";
import type { Color, Gradient, PropDeclaration, Props } from "../../sdk/props.js";
import { quote } from "../base/wording.js";
import type { WrittenLength } from "./prop-scalars.js";
import type { ParsedProps } from "./props.js";

function inSpace([r, g, b, alpha]: Color, space: Space): Color {
  const decode = (c: number) => (space === "srgb" ? c : srgbToLinear(c));
  return [decode(r), decode(g), decode(b), alpha];
}

function inPixels(name: string, prop: PropDeclaration & { type: "length" }, length: WrittenLength, width: number) {
  const { min = -Infinity, max = Infinity } = prop;
  if (!length.share) return length.amount;
  const pixels = (length.amount * width) / 100;
  if (pixels > max || (pixels < min && length.amount <= 0)) {
    const limit = pixels > max ? `at most ${max}` : `at least ${min}`;
    throw new RangeError(`${quote(name)} is ${length.amount}% of ${width} pixels, but it must be ${limit} pixels.`);
  }
  // A share that suits a large map should not fail on a small one.
  return Math.max(min, pixels);
}

/** The values that a plugin receives: lengths in pixels of a map `width` wide, and colours in its `space`. */
export function resolveProps(
  declared: Props,
  parsed: ParsedProps,
  width: number,
  space: Space = "linear",
): ParsedProps {
  const resolve = (name: string, prop: PropDeclaration, value: unknown) => {
    if (value === undefined) return value;
    if (prop.type === "length" && value !== "auto") return inPixels(name, prop, value as WrittenLength, width);
    if (prop.type === "color") return inSpace(value as Color, space);
    if (prop.type !== "gradient") return value;
    return (value as Gradient).map(({ position, color }) => ({ position, color: inSpace(color, space) }));
  };
  const values: Record<string, unknown> = {};
  for (const name in declared) values[name] = resolve(name, declared[name] as PropDeclaration, parsed[name]);
  return values;
}
