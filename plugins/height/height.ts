import { definePlugin, type Float, input, luma, prop, type Vec3 } from "texmill/sdk";

const readings = {
  luma,
  red: (rgb) => rgb.x,
  green: (rgb) => rgb.y,
  blue: (rgb) => rgb.z,
  alpha: (_, alpha) => alpha,
  max: (rgb) => rgb.x.max(rgb.y).max(rgb.z),
  average: (rgb) => rgb.dot(1).div(3),
} satisfies Record<string, (rgb: Vec3, alpha: Float) => Float>;

/** The lowest and highest value among pixels that can be seen, or among all if none can. */
function visibleRange(values: Float32Array, alpha?: Float32Array): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let index = 0; index < values.length; index++) {
    if (alpha?.[index] === 0) continue;
    const value = values[index] as number;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return alpha && low > high ? visibleRange(values) : [low, high];
}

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
      choices: ["luma", "red", "green", "blue", "alpha", "max", "average"],
      default: "luma",
      description: "What to read as height: Rec. 709 luma, one channel, or the largest or mean of the three.",
    }),
    invert: prop.boolean({ default: false, description: "Makes dark high and bright low." }),
    normalize: prop.boolean({ default: false, description: "Stretches the visible heights to fill 0..1." }),
  },
  output: { kind: "height" },
  async process({ inputs, props, compute }) {
    const raw = await compute(inputs, ({ inputs: { source } }) =>
      readings[props.from](source.at().xyz, source.alpha.at()),
    );
    if (!props.normalize && !props.invert) return raw;
    const [low, high] = props.normalize
      ? visibleRange(raw.channel(0), props.from === "alpha" ? undefined : inputs.source.alpha)
      : [0, 1];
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
