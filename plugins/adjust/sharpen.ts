import { definePlugin, input, prop, scaleNormal } from "texmill/sdk";
import { whereSeen } from "./coverage.js";
import { localMean } from "./local-mean.js";
import { limitsOf } from "./range.js";

export default definePlugin({
  id: "sharpen",
  version: 1,
  description: "Strengthens fine detail with an unsharp mask.",
  family: "adjust",
  example: "color.png tile=xy sharpen radius=2 strength=1.5",
  inputs: {
    source: input.any({
      decoded: true,
      description: "Colours are sharpened in sRGB, and normals keep length 1. An outline gets no halo.",
    }),
  },
  props: {
    radius: prop.length({
      default: 1,
      min: 0,
      max: 65536,
      slider: [0, 16],
      description: "The size of the detail: the sigma of the blur that it is measured against.",
    }),
    strength: prop.number({
      default: 1,
      min: 0,
      max: 1000,
      slider: [0, 4],
      description: "At 1 the detail is doubled.",
    }),
    threshold: prop.number({
      default: 0,
      min: 0,
      slider: [0, 0.1],
      description: "Detail up to this contrast is left alone, so that grain does not grow.",
    }),
  },
  // In linear light, the dark side of an edge would get a far stronger halo than the bright side.
  space: "srgb",
  output: { georeference: true },
  async process(context) {
    const { inputs, props, output, compute } = context;
    const { source } = inputs;
    if (props.radius === 0 || props.strength === 0) return source;
    const [low, high] = await limitsOf(source, context);
    const mean = await localMean(source, props.radius, context);
    // A normal's components span twice the range of its stored values.
    const threshold = props.threshold * (output.kind === "normal" ? 2 : 1);

    return compute({ source, mean }, ({ inputs: { source, mean } }) => {
      const detail = source.at().sub(mean.at());
      const excess = detail.sub(detail.clamp(-threshold, threshold));
      const sharp = source.at().add(excess.mul(props.strength));
      return whereSeen(source, output.kind === "normal" ? scaleNormal(sharp.xyz, 1) : sharp.clamp(low, high));
    });
  },
});
