import { srgbToLinear } from "texmill/sdk";

/** Stands for white, whatever the scale of the other values turns out to be. */
export const UNPAINTED = Number.NEGATIVE_INFINITY;

/** Decodes sRGB values in place. `full` is white; where a file does not say, that is 1 or 255. */
export function linearColors(colors: Float32Array, full = colors.some((value) => value > 2) ? 255 : 1): Float32Array {
  for (let at = 0; at < colors.length; at++)
    colors[at] = colors[at] === UNPAINTED ? 1 : srgbToLinear((colors[at] as number) / full);
  return colors;
}
