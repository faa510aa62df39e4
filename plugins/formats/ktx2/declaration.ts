import { type EncodeContext, prop } from "texmill/sdk";
import { mipmapProps } from "../gpu/declaration.js";

export const props = {
  compression: prop.choice({
    choices: ["auto", "uastc", "etc1s", "none"],
    default: "auto",
    description: "etc1s is small and coarse, and uastc near to BC7. auto is etc1s for colour, and uastc for the rest.",
  }),
  effort: prop.integer({
    default: 1,
    min: 0,
    max: 4,
    description: "Each step takes longer, and gains less than the last.",
  }),
  quality: prop.integer({ default: 75, min: 1, max: 100, description: "For etc1s: higher is finer, and larger." }),
  ...mipmapProps,
};

export type Ktx2Context = EncodeContext<typeof props>;
