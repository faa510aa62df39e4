import type { Bits } from "../../sdk/description.js";
import type { Format } from "../../sdk/format.js";
import { prop } from "../../sdk/props.js";

/** The options under `write` that every format has. */
export const commonWriteProps = {
  space: prop.choice({
    choices: ["srgb", "linear"],
    optional: true,
    description: "The transfer curve to store a colour map in. Default: sRGB in integers, linear in floats.",
  }),
};

/** The depths that a format writes to files with this extension, lowest first. */
export function depthsOf({ write }: Format, extension: string): readonly Bits[] {
  const depths = typeof write?.bits === "function" ? write.bits(extension.toLowerCase()) : write?.bits;
  return (depths ?? []).toSorted((a, b) => a - b);
}
