import { type EncodeContext, prop } from "texmill/sdk";

export const CHANNELS = ["red", "green", "blue", "alpha"] as const;

/** What the formats with mipmaps have in common. */
export const mipmapProps = {
  mipmaps: prop.boolean({ default: true, description: "Adds every smaller level, down to one pixel." }),
  alphaCutoff: prop.number({
    optional: true,
    min: 0.01,
    max: 0.99,
    description: "The alpha at which the engine cuts out. Every level then covers as much as the largest does.",
  }),
  roughness: prop.choice({
    choices: CHANNELS,
    optional: true,
    description: "The channel that rises in smaller levels, as the detail of the input normal averages away.",
  }),
  smoothness: prop.choice({ choices: CHANNELS, optional: true, description: "The channel that falls likewise." }),
};

export const mipmapInputs = { normal: "The material's normal map, for roughness or smoothness." };

export type MipmapContext = EncodeContext<typeof mipmapProps>;
