import { definePlugin, distanceTransform, input, prop } from "texmill/sdk";

export default definePlugin({
  id: "distance",
  version: 1,
  description: "Measures how far inside a mask each pixel lies, which bevels any outline.",
  family: "pattern",
  example: "bricks size=256x256 columns=2 rows=4 feature=mask distance radius=10%",
  inputs: { mask: input.data({ description: "Inside is 0.5 or more. To measure outward, invert it first." }) },
  props: {
    radius: prop.length({
      default: "5%",
      min: 0,
      slider: [0, 256],
      description: "The distance to the nearest pixel outside at which the result reaches 1.",
    }),
  },
  output: { kind: "height", bits: 16 },
  async process(context) {
    const { inputs, props, compute, progress } = context;
    const outside = await compute(inputs, ({ inputs }) => inputs.mask.at().ge(0.5).select(0, 1));
    const { distance } = await distanceTransform(context, outside, { inPlace: true, onProgress: progress });
    return compute({ distance }, ({ inputs }) => inputs.distance.at().div(Math.max(props.radius, 1)).min(1));
  },
});
