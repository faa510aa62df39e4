import { definePlugin, input, prop } from "texmill/sdk";
import { reliefProp } from "../common-props.js";
import { normalOf } from "../height/slope.js";

export default definePlugin({
  id: "normal",
  version: 1,
  description: "Makes a tangent-space normal map from a height map.",
  family: "normal",
  example: "height.png tile=xy normal relief=4%",
  suffix: "_normal",
  inputs: { height: input.height({ edge: "extrapolate", description: "The surface." }) },
  props: {
    relief: reliefProp("A negative one turns bumps into dents."),
    operator: prop.choice({
      choices: ["sobel", "scharr", "central"],
      default: "sobel",
      description: "How slopes are measured: sobel is smoothest, scharr most even in all directions, central sharpest.",
    }),
    coords: prop.coords({ default: "opengl", description: "Where the result's axes point." }),
  },
  output: ({ props }) => ({ kind: "normal", coords: props.coords }),
  kernel: ({ inputs, props }) => normalOf(inputs.height, props.relief, props.operator),
});
