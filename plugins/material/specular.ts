import { definePlugin, input, prop } from "texmill/sdk";
import { aroundLevel, variationOf, variationProps } from "./variation.js";

export default definePlugin({
  id: "specular",
  version: 1,
  description: "Estimates the strength of highlights from a colour map: bright spots shine, and dark hollows do not.",
  family: "material",
  example: "color.png tile=xy specular",
  suffix: "_specular",
  space: "srgb",
  inputs: {
    color: input.color({ description: "The base colour, or a photo." }),
    occlusion: input.data({
      default: 1,
      description: "An occlusion or cavity map, which the result is multiplied by.",
    }),
  },
  props: {
    level: prop.number({
      default: 0.5,
      min: 0,
      max: 1,
      description: "The typical value. Unreal, Blender and Godot read 0.5 as the 4% that most non-metals reflect.",
    }),
    ...variationProps(0.12),
    invert: prop.boolean({ default: false, description: "Makes the dark places the shiny ones." }),
  },
  output: ({ props }) => ({ kind: "data", neutral: props.level }),
  async process(context) {
    const { inputs, props, compute } = context;
    const { map, scale } = await variationOf(context, inputs.color, props.radius);
    const gain = scale * props.variation * (props.invert ? -1 : 1);
    return compute({ map, occlusion: inputs.occlusion }, ({ inputs: { map, occlusion } }) =>
      aroundLevel(props.level, map.at().mul(gain)).mul(occlusion.at().clamp()),
    );
  },
});
