import { definePlugin, type Float, input, prop, smoothstep } from "texmill/sdk";

const profiles = {
  smooth: (t) => smoothstep(0, 1, t),
  linear: (t) => t,
  concave: (t) => t.mul(t),
  convex: (t) => t.complement().mul(t.complement()).complement(),
} satisfies Record<string, (t: Float) => Float>;

export default definePlugin({
  id: "terrace",
  version: 1,
  description: "Cuts a height map into level steps with slopes between.",
  family: "adjust",
  example: "height.png terrace steps=5",
  suffix: "_height",
  inputs: { height: input.height({ description: "The surface." }) },
  props: {
    steps: prop.integer({
      default: 8,
      min: 1,
      max: 65536,
      slider: [1, 32],
      description: "How many times it rises within the range. There is one level more.",
    }),
    range: prop.range({
      default: [0, 1],
      description: "The lowest and highest level, in the map's own units. The steps carry on beyond them.",
    }),
    riser: prop.number({
      default: 0.4,
      min: 0,
      max: 1,
      description: "The share of each step that slopes. At 0, each height goes to the nearest level.",
    }),
    profile: prop.choice({
      choices: ["smooth", "linear", "concave", "convex"],
      default: "smooth",
      description: "The shape of the slope. Concave steepens up to a sharp rim, like a mesa; convex has a round one.",
    }),
  },
  output({ props: { range } }) {
    if (range[0] === range[1]) throw new RangeError("Its range is empty. Give two different heights, such as 0,1.");
    return { kind: "height", georeference: true };
  },
  kernel({ inputs, props: { steps, range, riser, profile } }) {
    const [low, span] = [range[0], range[1] - range[0]];
    const position = inputs.height.at().sub(low).div(span).mul(steps);
    const past = position.fract().sub(0.5);
    const rise = riser > 0 ? profiles[profile](past.div(riser).add(0.5).clamp()) : past.ge(0).select(1, 0);
    return position.floor().add(rise).div(steps).mul(span).add(low);
  },
});
