import { pow } from "./math.js";
import type { Float, Vector } from "./values.js";

/** Decodes the sRGB transfer curve of IEC 61966-2-1, in a kernel or for a plain number. */
export function srgbToLinear(value: number): number;
export function srgbToLinear<N extends number>(color: Vector<N>): Vector<N>;
export function srgbToLinear(color: Vector | number): Vector | number {
  if (typeof color === "number") return color <= 0.04045 ? color / 12.92 : ((color + 0.055) / 1.055) ** 2.4;
  return color.map((c) => c.le(0.04045).select(c.div(12.92), pow(c.add(0.055).div(1.055), 2.4)));
}

/** Applies the sRGB transfer curve of IEC 61966-2-1, in a kernel or for a plain number. */
export function linearToSrgb(value: number): number;
export function linearToSrgb<N extends number>(color: Vector<N>): Vector<N>;
export function linearToSrgb(color: Vector | number): Vector | number {
  if (typeof color === "number") return color <= 0.0031308 ? 12.92 * color : 1.055 * color ** (1 / 2.4) - 0.055;
  return color.map((c) =>
    c.le(0.0031308).select(
      c.mul(12.92),
      pow(c, 1 / 2.4)
        .sub(1)
        .mul(1.055)
        .add(1),
    ),
  );
}

/** The Rec. 709 weighted sum of red, green and blue. Grey gives exactly itself. */
export function luma(color: Vector): Float {
  if (color.size === 1) return color.x;
  const { x: red, y: green, z: blue } = color;
  return green.add(red.sub(green).mul(0.2126)).add(blue.sub(green).mul(0.0722));
}
