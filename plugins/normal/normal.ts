import { checkRelief, commonProps, definePlugin, input, normalFromHeight, prop, reliefAt } from "texmill/sdk";

export default definePlugin({
  id: "normal",
  version: 1,
  description: "Makes a tangent-space normal map from a height map.",
  family: "normal",
  example: "height.png tile=xy normal relief=4%",
  suffix: "_normal",
  inputs: { height: input.height({ edge: "extrapolate", description: "The surface." }) },
  props: {
    relief: commonProps.relief("How far height 1 stands above height 0. A negative one turns bumps into dents.", {
      auto: true,
    }),
    operator: prop.choice({
      choices: ["sobel", "scharr", "central"],
      default: "sobel",
      description: "How slopes are measured: sobel is smoothest, scharr most even in all directions, central sharpest.",
    }),
    coords: prop.coords({ default: "opengl", description: "Where the result's axes point." }),
  },
  output({ inputs, props, warn }) {
    checkRelief(inputs.height, props.relief, warn);
    return { kind: "normal", coords: props.coords };
  },
  kernel: ({ inputs: { height }, props, u, v }) =>
    normalFromHeight(height, reliefAt(height.description, props.relief, { u, v }), props.operator),
});
