import { definePlugin, edgeAwareBlur, input, prop, unitNormal } from "texmill/sdk";
import { hasCoverage, whereSeen } from "./coverage.js";

export default definePlugin({
  id: "denoise",
  version: 1,
  description:
    "Smooths grain, banding and compression marks but not edges, at a cost that does not grow with the radius.",
  family: "adjust",
  example: "color.png tile=xy denoise radius=8 threshold=0.1",
  inputs: {
    source: input.any({ decoded: true, description: "Normals keep length 1. Nothing crosses an outline." }),
  },
  props: {
    radius: prop.length({
      default: 4,
      min: 0,
      max: 65536,
      slider: [0, 32],
      description: "How far it smooths where there is no edge, as a sigma.",
    }),
    threshold: prop.number({
      default: 0.05,
      min: 0,
      slider: [0, 0.3],
      description: "The contrast at which smoothing stops, in the map's own units. Try twice the noise.",
    }),
  },
  // Noise and edges are judged as the eye sees them.
  space: "srgb",
  output: { georeference: true },
  async process(context) {
    const { inputs, props, output, compute, progress } = context;
    const { source } = inputs;
    if (props.radius === 0 || props.threshold === 0) return source;
    // A normal's components span twice the range of its stored values.
    const threshold = props.threshold * (output.kind === "normal" ? 2 : 1);
    const weights = hasCoverage(source) ? source.alpha : undefined;
    await edgeAwareBlur(context, source, props.radius, threshold, { weights, inPlace: true, onProgress: progress });
    if (output.kind !== "normal") return source;
    return compute({ source }, ({ inputs: { source } }) => whereSeen(source, unitNormal(source.at().xyz)));
  },
});
