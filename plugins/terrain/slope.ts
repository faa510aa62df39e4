import { atan, checkRelief, commonProps, definePlugin, input, prop, reliefAt, slopeFromHeight } from "texmill/sdk";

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
      { auto: true },
    ),
    unit: prop.choice({
      choices: ["fraction", "degrees", "percent"],
      default: "fraction",
      description: "fraction runs from 0, flat, to 1, vertical. degrees and percent (rise over run) need a float file.",
    }),
  },
  output({ inputs, props, warn }) {
    checkRelief(inputs.height, props.relief, warn);
    return { kind: "data", bits: props.unit !== "fraction" ? 32 : inputs.height.bits === 8 ? 8 : 16 };
  },
  kernel({ inputs, props, u, v }) {
    const relief = reliefAt(inputs.height.description, props.relief, { u, v });
    const rise = slopeFromHeight(inputs.height).mul(relief).length();
    return props.unit === "percent" ? rise.mul(100) : atan(rise).mul((props.unit === "degrees" ? 180 : 2) / Math.PI);
  },
});
