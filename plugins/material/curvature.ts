import {
  alphaWeights,
  checkRelief,
  commonProps,
  definePlugin,
  type Float,
  gaussianBlur,
  input,
  prop,
  reliefAt,
  softLimit,
} from "texmill/sdk";

/** Each takes a bend in -1..1, which is positive on ridges. */
const features = {
  curvature: { neutral: 0.5, from: (bend: Float) => bend.mul(0.5).add(0.5) },
  cavity: { neutral: 1, from: (bend: Float) => bend.min(0).add(1) },
  edges: { neutral: 0, from: (bend: Float) => bend.max(0) },
};

/** With this, a crease of 45 degrees comes to about 0.85 of the range, at any radius. */
const GAIN = 6;

export default definePlugin({
  id: "curvature",
  version: 1,
  description: "Finds the ridges and creases of a height map, as masks for wear and dirt.",
  family: "material",
  example: "height.png tile=xy curvature relief=4%",
  suffix: "_curvature",
  inputs: { height: input.height({ description: "The surface. For a normal map, put height-from-normal first." }) },
  props: {
    feature: prop.choice({
      choices: ["curvature", "cavity", "edges"],
      default: "curvature",
      description:
        "curvature is grey with bright ridges and dark creases; cavity is white with dark creases; edges is black with bright ridges.",
    }),
    relief: commonProps.relief(undefined, { auto: true }),
    radius: prop.length({
      default: "0.2%",
      min: 0,
      max: 65536,
      slider: [0, 32],
      description: "The width of the bends that show, as the sigma of a blur.",
    }),
    strength: prop.number({ default: 1, min: 0, max: 1000, slider: [0, 8], description: "The contrast." }),
  },
  output({ inputs, props, warn }) {
    checkRelief(inputs.height, props.relief, warn);
    return { kind: "data", neutral: features[props.feature].neutral };
  },
  async process(context) {
    const { inputs, props, compute } = context;
    // Twice the mean curvature is the divergence of the unit normal, here taken midway to each neighbour.
    const sharp = await compute(
      inputs,
      ({ inputs: { height }, u, v }) => {
        const relief = reliefAt(inputs.height, props.relief, { u, v });
        const at = (dx: number, dy: number) =>
          height
            .at(dx, dy)
            .sub(height.at())
            .mul(dx === 0 ? relief.y : relief.x);
        const seen = (dx: number, dy: number) => height.alpha.at(dx, dy).min(height.alpha.at(-dx, -dy)).gt(0);
        const bend = (dx: number, dy: number) => {
          const side = seen(dy, dx).select(at(dy, dx).sub(at(-dy, -dx)).mul(0.5), 0);
          const lean = (rise: Float) => rise.div(rise.mul(rise).add(side.mul(side)).add(1).sqrt());
          return seen(dx, dy).select(lean(at(dx, dy)).add(lean(at(-dx, -dy))), 0);
        };
        // Where pixels are not square on the ground, the same turn over a shorter side is a sharper bend.
        const aspect = props.relief === "auto" ? relief.x.div(relief.y).sqrt() : 1;
        return bend(1, 0).mul(aspect).add(bend(0, 1).div(aspect)).neg();
      },
      { edge: "extrapolate" },
    );
    const weights = await alphaWeights(context, inputs.height);
    const bend = await gaussianBlur(context, sharp, props.radius, { weights, edge: "average" });
    // A crease spreads over the blur's width, and over one pixel at the least.
    const gain = GAIN * props.strength * Math.max(props.radius, 1 / Math.sqrt(2 * Math.PI));
    return compute({ ...inputs, bend }, ({ inputs: { bend, height } }) =>
      features[props.feature].from(
        height.alpha
          .at()
          .gt(0)
          .select(softLimit(bend.at().mul(gain)), 0),
      ),
    );
  },
});
