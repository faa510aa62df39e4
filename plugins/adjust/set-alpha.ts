import { definePlugin, input } from "texmill/sdk";

export default definePlugin({
  id: "set-alpha",
  version: 1,
  description: "Replaces a map's alpha, or removes it.",
  family: "adjust",
  example: "color.png set-alpha alpha=height.png",
  inputs: {
    source: input.any({ description: "Its other channels stay as they are." }),
    alpha: input.data({
      optional: true,
      description: "The new alpha, such as an opacity map. Without it, there is none.",
    }),
  },
  output: { alpha: false, georeference: true },
  kernel: ({ inputs }) => ({ value: inputs.source.at(), alpha: inputs.alpha?.at().clamp() }),
});
