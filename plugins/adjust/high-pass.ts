import { definePlugin, input, prop, reorientNormal, scaleNormal, statistics, vector } from "texmill/sdk";
import { hasCoverage, whereSeen } from "./coverage.js";
import { localMean } from "./local-mean.js";
import { limitsOf } from "./range.js";

export default definePlugin({
  id: "high-pass",
  version: 1,
  description: "Keeps fine detail and removes broad changes, such as uneven light or a bulge.",
  family: "adjust",
  example: "color.png tile=xy high-pass radius=2%",
  inputs: {
    source: input.any({
      decoded: true,
      description: "Colours are filtered in sRGB. A normal map has its broad tilt turned back to flat.",
    }),
  },
  props: {
    radius: prop.length({
      default: "3%",
      min: 0,
      max: 65536,
      slider: [0, 128],
      description: "The sigma of the blur that is taken away.",
    }),
    strength: prop.number({ default: 1, min: 0, max: 1000, slider: [0, 4], description: "Multiplies what is left." }),
    keepMean: prop.boolean({
      default: false,
      description: "Centres the result on the map's mean colour or height, and not on 0.5.",
    }),
  },
  space: "srgb",
  async process(context) {
    const { inputs, props, output, compute } = context;
    const { source } = inputs;
    const broad = await localMean(source, props.radius, context);
    if (output.kind === "normal") {
      return compute({ source, broad }, ({ inputs: { source, broad } }) => {
        const level = reorientNormal(scaleNormal(broad.at().xyz, -1), scaleNormal(source.at().xyz, 1));
        return whereSeen(source, scaleNormal(level, props.strength));
      });
    }

    const centre = [0.5];
    const weights = hasCoverage(source) ? source.alpha : undefined;
    for (let channel = 0; props.keepMean && channel < source.components; channel++)
      centre[channel] = (await statistics(context, source, { weights, channel })).mean;
    const [low, high] = await limitsOf(source, context);
    return compute({ source, broad }, ({ inputs: { source, broad } }) =>
      whereSeen(source, source.at().sub(broad.at()).mul(props.strength).add(vector(centre)).clamp(low, high)),
    );
  },
});
