// Properties that many plugins have, so that they have the same name, limits and default everywhere.
import { prop } from "texmill/sdk";

export const SEED_LIMITS = { min: -(2 ** 31), max: 2 ** 31 - 1 } as const;

/** `more` is a further sentence for the description. */
export const reliefProp = (more = "") =>
  prop.length({
    default: "2%",
    slider: [0, 100],
    description: `How far height 1 stands above height 0. ${more}`.trim(),
  });

export const seedProp = (description = "Picks one of many variations.") =>
  prop.integer({ ...SEED_LIMITS, default: 0, slider: [0, 100], description });

export const sizeProp = (description = "The size of the map.") => prop.size({ default: "1024x1024", description });
