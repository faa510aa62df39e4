import { atan, commonProps, definePlugin, input, prop, slopeFromHeight } from "texmill/sdk";

export default definePlugin({
  id: "slope",
  version: 1,
  description: "Measures how steep a height map is.",
  family: "terrain",
  example: "height.png tile=xy slope relief=8%",
  suffix: "_slope",
  inputs: { height: input.height({ edge: "extrapolate", description: "The terrain." }) },
  props: {
    relief: commonProps.relief(
      "How far height 1 stands above height 0. For metres, it is 1 over the grid's spacing in metres.",
    ),
    unit: prop.choice({
      choices: ["fraction", "degrees", "percent"],
      default: "fraction",
      description: "fraction runs from 0, flat, to 1, vertical. degrees and percent (rise over run) need a float file.",
    }),
  },
  output: ({ inputs, props }) => ({
    kind: "data",
    bits: props.unit !== "fraction" ? 32 : inputs.height.bits === 8 ? 8 : 16,
  }),
  kernel({ inputs, props }) {
    const rise = slopeFromHeight(inputs.height).mul(props.relief).length();
    return props.unit === "percent" ? rise.mul(100) : atan(rise).mul((props.unit === "degrees" ? 180 : 2) / Math.PI);
  },
});
