import { commonProps, definePlugin, float, noise, prop, vec2 } from "texmill/sdk";

export default definePlugin({
  id: "bricks",
  version: 1,
  description: "Makes a seamless height map of bricks, tiles or planks.",
  family: "generate",
  example: "bricks size=256x256 columns=3 rows=8 mortar=1.5% bevel=2%",
  suffix: "_height",
  props: {
    size: commonProps.size(),
    columns: prop.integer({ default: 4, min: 1, max: 4096, slider: [1, 32], description: "Bricks in each row." }),
    rows: prop.integer({ default: 12, min: 1, max: 4096, slider: [1, 64], description: "Rows of bricks." }),
    offset: prop.number({
      default: 0.5,
      min: 0,
      max: 1,
      description: "How far each row lies to the right of the one above, in bricks. 0 stacks them like tiles.",
    }),
    jitter: prop.number({
      default: 0,
      min: 0,
      max: 1,
      description: "A further random offset for each row, as in planks.",
    }),
    mortar: prop.length({
      default: "0.8%",
      min: 0,
      slider: [0, 32],
      description: "The width of the joints, which are 0.",
    }),
    bevel: prop.length({
      default: "1%",
      min: 0,
      slider: [0, 64],
      description: "The width of each brick's rounded edge.",
    }),
    radius: prop.length({ default: "1%", min: 0, slider: [0, 64], description: "The radius of each brick's corners." }),
    variation: prop.number({ default: 0.25, min: 0, max: 1, description: "How far below 1 a brick's top may lie." }),
    seed: commonProps.seed(),
    feature: prop.choice({
      choices: ["height", "mask", "cell"],
      default: "height",
      description: "The height; a mask that is white on the bricks; or a random value for each brick and its mortar.",
    }),
  },
  output: ({ props }) => ({
    ...props.size,
    kind: props.feature === "height" ? "height" : "data",
    bits: 16,
    tile: "xy",
  }),
  kernel({ props, u, v }) {
    const { columns, rows, seed, size } = props;
    const row = v.mul(rows).floor();
    const stagger = noise(vec2(0, row), { type: "white", seed: seed + 1 }).mul(props.jitter);
    const position = vec2(u.mul(columns).sub(row.mul(props.offset).add(stagger).fract()), v.mul(rows));
    const random = noise(position, { type: "white", seed, period: [columns, 0] });
    if (props.feature === "cell") return random;

    // The depth within a rounded rectangle, in pixels.
    const pitch = [size.width / columns, size.height / rows];
    const halves = pitch.map((length) => (length - props.mortar) / 2);
    const radius = Math.max(0, Math.min(props.radius, ...halves));
    const beyond = position.fract().sub(0.5).abs().mul(vec2(pitch)).sub(vec2(halves)).add(radius);
    const depth = float(radius).sub(beyond.max(0).length()).sub(beyond.x.max(beyond.y).min(0));

    const coverage = depth.add(0.5).clamp();
    if (props.feature === "mask") return coverage;
    // A parabola meets the top with no crease. With no bevel, only the pixel that the edge crosses is partly high.
    const rise = depth.div(Math.max(props.bevel, 1e-6)).clamp();
    const profile = props.bevel < 1 ? coverage : rise.mul(float(2).sub(rise));
    return profile.mul(random.mul(props.variation).complement());
  },
});
