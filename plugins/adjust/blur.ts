import { definePlugin, gaussianBlur, input, prop, unitNormal } from "texmill/sdk";

/** Below this blurred alpha there is nothing to see, and too little to divide by. */
const LEAST_ALPHA = 1 / 1024;

export default definePlugin({
  id: "blur",
  version: 1,
  description: "Gaussian blur, at a cost that does not grow with the radius.",
  family: "adjust",
  example: "color.png tile=xy blur radius=1.5%",
  inputs: { source: input.any({ decoded: true, description: "Colours blur in linear light; normals keep length 1." }) },
  props: {
    radius: prop.length({
      default: 2,
      min: 0,
      max: 65536,
      slider: [0, 64],
      description: "The standard deviation, sigma.",
    }),
    keepAlpha: prop.boolean({ default: true, description: "Leaves alpha sharp. Without it, the outline softens too." }),
  },
  output: { georeference: true },
  async process(context) {
    const { inputs, props, output, compute, progress } = context;
    const { source } = inputs;
    if (props.radius === 0) return source;
    // The colour of a clear pixel is not seen, and must not leak into those that are.
    const weighted = output.kind === "color" && source.alpha !== undefined;
    const map = weighted
      ? await compute({ source }, ({ inputs: { source } }) => ({
          value: source.at().mul(source.alpha.at()),
          alpha: source.alpha.at(),
        }))
      : source;

    const keepAlpha = props.keepAlpha && !weighted;
    await gaussianBlur(context, map, props.radius, { keepAlpha, inPlace: true, onProgress: progress });
    if (output.kind !== "color" && output.kind !== "normal") return map;

    return compute({ map, source }, ({ inputs: { map, source } }) => {
      const coverage = map.alpha.at();
      const alpha = !props.keepAlpha && map.hasAlpha ? coverage : undefined;
      if (output.kind === "normal") return { value: unitNormal(map.at().xyz), alpha };
      // The recursion is within 1e-5 of a Gaussian, which can be just past black or white.
      const color = map
        .at()
        .div(coverage)
        .clamp(0, output.bits === 32 ? Infinity : 1);
      const seen = props.keepAlpha ? coverage.gt(LEAST_ALPHA).and(source.alpha.at().gt(0)) : coverage.gt(LEAST_ALPHA);
      return { value: seen.select(color, source.at()), alpha };
    });
  },
});
