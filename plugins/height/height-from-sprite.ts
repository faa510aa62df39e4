import {
  definePlugin,
  distanceTransform,
  type Float,
  gaussianBlur,
  input,
  luma,
  mix,
  prop,
  smoothstep,
} from "texmill/sdk";

const profiles = {
  linear: (across) => across,
  // A parabola: the upright rim of a quarter circle would show every step of the outline.
  round: (across) => across.mul(across.neg().add(2)),
  smooth: (across) => smoothstep(0, 1, across),
} satisfies Record<string, (across: Float) => Float>;

/** The default bevel in pixels, and the most of a frame's shorter side that it takes up. */
const BEVEL = 8;
const BEVEL_SHARE = 1 / 6;

export default definePlugin({
  id: "height-from-sprite",
  version: 1,
  description: "Raises a sprite from its outline, with a bevel and some detail from its brightness.",
  family: "height",
  example: "sprite.png height-from-sprite bevel=16",
  suffix: "_height",
  space: "srgb",
  inputs: {
    sprite: input.color({ description: "Its alpha is the shape. Beyond an edge that does not tile, all is clear." }),
  },
  props: {
    bevel: prop.length({
      optional: true,
      min: 0,
      slider: [0, 64],
      description:
        "How far in from the outline height 1 is reached; a `relief` of three quarters of it suits the normal. " +
        "By default it is 8px, but narrower and lower in frames under 48px, so that relief=6 suits any sprite.",
    }),
    profile: prop.choice({
      choices: ["linear", "round", "smooth"],
      default: "round",
      description: "The bevel from the side: a straight chamfer, a rounded shoulder, or an S-curve.",
    }),
    metric: prop.choice({
      choices: ["euclidean", "manhattan"],
      default: "euclidean",
      description: "How distance is measured. Manhattan keeps to the grid, which suits pixel art.",
    }),
    threshold: prop.number({ default: 0.5, min: 0, max: 1, description: "The least alpha that counts as solid." }),
    detail: prop.number({
      default: 0.4,
      min: 0,
      max: 1,
      description: "How far black sinks below white, as a share of the height.",
    }),
    smooth: prop.length({
      default: 1.5,
      min: 0,
      max: 65536,
      slider: [0, 8],
      description: "Blurs within the outline: the bevel by this sigma, and detail by half. Use 0 for crisp pixel art.",
    }),
  },
  output: { kind: "height", bits: 16 },
  async process(context) {
    const { inputs, props, output, compute, progress } = context;
    const solid = await compute(inputs, ({ inputs }) => inputs.sprite.alpha.at().ge(props.threshold).select(1, 0));
    const distance = await compute({ solid }, ({ inputs }) => inputs.solid.at().complement());
    await distanceTransform(context, distance, { metric: props.metric, outside: true, inPlace: true });
    progress(0.5);

    const bevel = props.bevel ?? Math.min(BEVEL, BEVEL_SHARE * Math.min(output.width, output.height));
    const top = props.bevel === undefined ? bevel / BEVEL : 1;
    // Solid pixels are at least 1 from a clear one, so any narrower bevel is a plain step.
    const shape = await compute({ distance }, ({ inputs }) =>
      profiles[props.profile](inputs.distance.at().div(Math.max(bevel, 1)).min(1)),
    );
    const brightness = await compute(inputs, ({ inputs }) => luma(inputs.sprite.at()).clamp());
    context.discard(inputs.sprite, distance);
    const within = { weights: solid.channel(0), edge: "average" } as const;
    const maps = {
      solid,
      shape: await gaussianBlur(context, shape, props.smooth, within),
      brightness: await gaussianBlur(context, brightness, props.smooth / 2, within),
    };
    return compute(maps, ({ inputs: { solid, shape, brightness } }) =>
      shape
        .at()
        .mul(mix(1, brightness.at(), props.detail))
        .clamp()
        .mul(solid.at())
        .mul(top),
    );
  },
});
