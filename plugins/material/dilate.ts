import { definePlugin, distanceTransform, input, prop, type Task } from "texmill/sdk";

interface Spread {
  readonly values: Float32Array;
  readonly nearest: Int32Array;
  readonly distances: Float32Array;
  readonly radius: number;
}

const copyNearest: Task<Spread> = ({ values, nearest, distances, radius }, from, to) => {
  for (let index = from; index < to; index++) {
    const seed = nearest[index] as number;
    if (seed >= 0 && (distances[index] as number) <= radius) values[index] = values[seed] as number;
  }
};

export default definePlugin({
  id: "dilate",
  version: 1,
  description: "Gives clear pixels the value of the nearest visible one, so that filtering and mipmaps show no fringe.",
  family: "material",
  example: "sprite.png dilate radius=12 opaque=true",
  inputs: { source: input.any({ description: "A map with alpha. Any other is left as it is." }) },
  props: {
    radius: prop.length({
      optional: true,
      min: 0,
      slider: [0, 64],
      description: "How far values spread. By default, they fill the map.",
    }),
    threshold: prop.number({
      default: 0,
      min: 0,
      max: 1,
      description: "Pixels with this alpha or less are filled. Raise it to replace the colour of a dirty fringe.",
    }),
    opaque: prop.boolean({ default: false, description: "Drops alpha, which is otherwise unchanged." }),
  },
  output: ({ props }) => ({ alpha: !props.opaque, georeference: true }),
  tasks: { copyNearest },
  async process(context) {
    const { inputs, props, output, compute, parallel } = context;
    const { source } = inputs;
    if (!source.alpha) return source;
    const seeds = await compute(inputs, ({ inputs }) => inputs.source.alpha.at().gt(props.threshold).select(1, 0));
    const { distance, nearest } = await distanceTransform(context, seeds, { nearest: true, inPlace: true });
    const spread = { nearest, distances: distance.channel(0), radius: props.radius ?? Infinity };
    for (let channel = 0; channel < source.components; channel++) {
      await parallel(copyNearest, output.width * output.height, { ...spread, values: source.channel(channel) });
    }
    return props.opaque ? compute(inputs, ({ inputs }) => inputs.source.at()) : source;
  },
});
