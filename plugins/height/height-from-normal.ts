import { alphaWeights, definePlugin, input, prop, type Vec2, type Vec3, valueRange } from "texmill/sdk";
import { divergence, poissonTasks, solvePoisson } from "./poisson.js";

/** Heights that differ by fewer pixels than this are rounding error. */
const LEAST_RELIEF = 1e-4;

/** The rise per pixel, to the right and upward. The normal's length does not matter. */
function slopeFrom(normal: Vec3, steepest: number): Vec2 {
  // Eight bits have no zero: flat is stored half a step to one side, which would add up to a ramp.
  const lean = normal.xy.map((part) =>
    part
      .abs()
      .sub(1 / 255)
      .abs()
      .lt(1e-6)
      .select(0, part),
  );
  const leastZ = lean.length().div(Math.tan((steepest * Math.PI) / 180));
  // The middle grey that some bakers leave between islands is no direction at all.
  const known = normal.dot(normal).gt(0.01);
  return known.select<2>(lean.div(normal.z.max(leastZ).max(1e-6)).neg(), 0);
}

export default definePlugin({
  id: "height-from-normal",
  version: 1,
  description: "Finds the height whose slopes best fit a normal map, and reports its relief.",
  family: "height",
  example: "normal.png tile=xy height-from-normal",
  suffix: "_height",
  inputs: { normal: input.normal({ description: "The surface. Clear pixels count as level ground." }) },
  props: {
    relief: prop.length({
      optional: true,
      min: 0.001,
      slider: [1, 100],
      description: "Keeps this scale, with the middle of the range at 0.5. By default, the heights fill 0..1.",
    }),
    steepest: prop.angle({
      default: 85,
      min: 1,
      max: 89.9,
      slider: [45, 89],
      description: "Steeper normals count as this steep, so that a few with Z near 0 cannot raise spikes.",
    }),
  },
  output: { kind: "height", bits: 16 },
  tasks: poissonTasks,
  async process(context) {
    const { inputs, props, output, compute, note } = context;
    const height = await compute(inputs, (pixel) => {
      const slope = pixel.inputs.normal.map((normal, alpha) =>
        alpha.gt(0).select<2>(slopeFrom(normal, props.steepest), 0),
      );
      return divergence(pixel, output, (right, down) => slope.at(right, down));
    });
    await solvePoisson(context, height);

    const [low, high] = await valueRange(context, height, { weights: await alphaWeights(context, inputs.normal) });
    const found = high - low;
    const flat = found < LEAST_RELIEF;
    const share = Number(((100 * found) / output.width).toPrecision(3));
    note(
      flat ? "The normals are flat." : `The relief is ${Number(found.toPrecision(4))}px, or ${share}% of the width.`,
    );
    const scale = flat ? 0 : 1 / (props.relief ?? found);
    const margin = Math.max(0.5, (found * scale) / 2);
    return compute(
      { height },
      ({ inputs }) =>
        inputs.height
          .at()
          .sub((low + high) / 2)
          .mul(scale)
          .clamp(-margin, margin)
          .add(0.5),
      { store: false },
    );
  },
});
