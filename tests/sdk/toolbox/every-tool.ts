import {
  definePlugin,
  distanceTransform,
  edgeAwareBlur,
  gaussianBlur,
  input,
  random,
  statistics,
  valueRange,
  vec3,
} from "texmill/sdk";

/** Reaches each of the toolbox's tasks, and lists none. */
export default definePlugin({
  id: "every-tool",
  version: 1,
  description: "Uses the whole toolbox.",
  inputs: { source: input.height() },
  output: { kind: "data" },
  async process(context) {
    const { inputs, compute } = context;
    const seeds = await compute({}, ({ x, y }) => random(1, x, y).lt(0.001).select(1, 0));
    const { distance } = await distanceTransform(context, seeds);
    const soft = await gaussianBlur(context, inputs.source, 3, { weights: distance.channel(0) });
    const clean = await edgeAwareBlur(context, inputs.source, 3, 0.5);
    const { mean } = await statistics(context, soft);
    const [, farthest] = await valueRange(context, distance);
    return compute({ distance, soft, clean }, ({ inputs }) =>
      vec3(inputs.distance.at().div(farthest), inputs.soft.at().sub(mean), inputs.clean.at()),
    );
  },
});
