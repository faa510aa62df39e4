import { definePlugin, input, prop, scaleNormal } from "texmill/sdk";

export default definePlugin({
  id: "normal-strength",
  version: 1,
  description: "Makes a normal map steeper or flatter, as if its relief had been multiplied.",
  family: "normal",
  example: "normal.png normal-strength strength=3",
  suffix: "_normal",
  inputs: { normal: input.normal({ description: "A tangent-space map. Its vectors are brought to length 1." }) },
  props: {
    strength: prop.number({
      default: 1,
      min: -1000,
      max: 1000,
      slider: [0, 4],
      description: "Multiplies every slope: 0 is flat, and a negative one turns bumps into dents.",
    }),
  },
  output: { kind: "normal" },
  kernel: ({ inputs, props }) => scaleNormal(inputs.normal.at(), props.strength),
});
