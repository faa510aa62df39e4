import type { Size } from "../description.js";
import { type Prop, prop } from "../props.js";

function relief(description?: string): Prop<number>;
/** With `auto`, it also takes that word, for true slopes. `reliefAt` reads either. */
function relief(description: string | undefined, options: { readonly auto: true }): Prop<number | "auto">;
function relief(description = "How far height 1 stands above height 0.", options?: { readonly auto: true }): Prop {
  const explained = options?.auto ? `${description} auto gives true slopes on a georeferenced grid.` : description;
  return prop.length({ default: "2%", slider: [0, 100], description: explained, ...(options?.auto && { auto: true }) });
}

/** Properties that many plugins have, with the same limits and default everywhere. Each may be given a description. */
export const commonProps = {
  /** How far height 1 stands above height 0, received in pixels. Default: 2% of the width. */
  relief,

  /** Any signed 32-bit integer. Default: 0. */
  seed: (description = "Picks one of many variations."): Prop<number> =>
    prop.integer({ min: -(2 ** 31), max: 2 ** 31 - 1, default: 0, slider: [0, 100], description }),

  /** The size of a map that is made from nothing. Default: 1024x1024. */
  size: (description = "The size of the map."): Prop<Size> => prop.size({ default: "1024x1024", description }),
} as const;
