import { definePlugin, input, prop, statistics } from "texmill/sdk";
import { aroundLevel, type Variation, variationOf, variationProps } from "./variation.js";

export default definePlugin({
  id: "roughness",
  version: 1,
  description:
    "Estimates roughness from colour, height or both: dark and hollow places are rough, and tops worn smooth.",
  family: "material",
  example: "color.png tile=xy roughness height=height.png variation=0.25",
  suffix: "_roughness",
  space: "srgb",
  inputs: {
    color: input.color({ optional: true, description: "The base colour, or a photo." }),
    height: input.height({ optional: true, description: "The surface." }),
  },
  props: {
    level: prop.number({
      default: 0.7,
      min: 0,
      max: 1,
      description:
        "The typical roughness, which no image can tell: about 0.2 for glaze, 0.5 for leather, 0.9 for brick.",
    }),
    ...variationProps(0.1),
    invert: prop.boolean({ default: false, description: "Makes dark and hollow places the smooth ones, as when wet." }),
  },
  output({ inputs, props }) {
    if (!inputs.color && !inputs.height) throw new Error("It has nothing to work from. Connect color, height or both.");
    return { kind: "data", neutral: props.level };
  },
  async process(context) {
    const { inputs, props, compute } = context;
    const color = inputs.color && (await variationOf(context, inputs.color, props.radius));
    const height = inputs.height && (await variationOf(context, inputs.height, props.radius));
    const gain = props.variation * (props.invert ? 1 : -1);
    if (!color || !height) {
      const { map, scale } = (color ?? height) as Variation;
      return compute({ map }, ({ inputs }) => aroundLevel(props.level, inputs.map.at().mul(gain * scale)));
    }

    // Where the hollows are the pale parts, as with mortar, the two would cancel. Then pale counts as rough.
    const maps = { color: color.map, height: height.map };
    const product = await compute(maps, ({ inputs }) => inputs.color.at().mul(inputs.height.at()));
    const { mean } = await statistics(context, product, { weights: inputs.color?.alpha });
    const correlation = mean * color.scale * height.scale;
    const trust = Math.max(-1, Math.min(1, 1 + 4 * correlation));
    return compute(maps, ({ inputs }) => {
      const both = inputs.color
        .at()
        .mul(trust * color.scale)
        .add(inputs.height.at().mul(height.scale));
      return aroundLevel(props.level, both.mul(gain / (1 + Math.abs(trust))));
    });
  },
});
