import { definePlugin, input, prop, unitNormal } from "texmill/sdk";

export default definePlugin({
  id: "convert-normal",
  version: 1,
  description: "Changes where a normal map's axes point, without loss.",
  family: "normal",
  example: "normal.png convert-normal to=directx",
  suffix: "_normal",
  inputs: { normal: input.normal({ description: "The map to convert." }) },
  props: {
    to: prop.coords({ default: "opengl", description: "The system of the result." }),
    normalize: prop.boolean({
      default: false,
      description: "Also brings each vector to length 1, which changes values.",
    }),
  },
  // Stating the system is the whole conversion: the host flips the axes.
  output: ({ props }) => ({ kind: "normal", coords: props.to }),
  kernel: ({ inputs, props }) => (props.normalize ? unitNormal(inputs.normal.at()) : inputs.normal.at()),
});
