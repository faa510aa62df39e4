import { definePlugin, type Float, input, luma, prop, type Vec3, valueRange } from "texmill/sdk";

const readings = {
  luma,
  red: (rgb) => rgb.x,
  green: (rgb) => rgb.y,
  blue: (rgb) => rgb.z,
  alpha: (_, alpha) => alpha,
  max: (rgb) => rgb.x.max(rgb.y).max(rgb.z),
  mean: (rgb) => rgb.dot(1).div(3),
} satisfies Record<string, (rgb: Vec3, alpha: Float) => Float>;

export default definePlugin({
  id: "height",
  version: 1,
  description: "Takes a height map from the stored values of any image.",
  family: "height",
  example: "color.png height normalize=true",
  suffix: "_height",
  inputs: { source: input.data({ components: "all", description: "The image to read." }) },
  props: {
    from: prop.choice({
      choices: ["luma", "red", "green", "blue", "alpha", "max", "mean"],
      default: "luma",
      description: "What to read as height: Rec. 709 luma, one channel, or the largest or mean of the three.",
    }),
    invert: prop.boolean({ default: false, description: "Makes dark high and bright low." }),
    normalize: prop.boolean({ default: false, description: "Stretches the visible heights to fill 0..1." }),
  },
  output: { kind: "height" },
  async process(context) {
    const { inputs, props, compute } = context;
    const raw = await compute(inputs, ({ inputs: { source } }) => ({
      value: readings[props.from](source.at().xyz, source.alpha.at()),
      // It tells which pixels count for the range; when it is itself the height, all do.
      alpha: source.hasAlpha && props.from !== "alpha" ? source.alpha.at() : undefined,
    }));
    if (!props.normalize && !props.invert) return raw;
    const [low, high] = props.normalize ? await valueRange(context, raw, { weights: raw.alpha }) : [0, 1];
    return compute({ raw }, ({ inputs }) => {
      const value = inputs.raw.at();
      // A flat map has no range to stretch, and keeps its level.
      const stretched =
        props.normalize && high > low
          ? value
              .sub(low)
              .div(high - low)
              .clamp()
          : value;
      return props.invert ? stretched.complement() : stretched;
    });
  },
});
