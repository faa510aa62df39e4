import { axisSigns, definePlugin, input, prop, unitNormal, vec2, vec3 } from "texmill/sdk";

export default definePlugin({
  id: "dudv",
  version: 1,
  description: "Makes a DuDv map for water, glass and haze: offsets in red and green about 0.5, with blue at 0.",
  family: "normal",
  example: "normal.png dudv strength=2",
  suffix: "_dudv",
  inputs: { normal: input.normal({ description: "The surface. Each offset is the X or Y of its unit normal." }) },
  props: {
    strength: prop.number({
      default: 1,
      min: -1000,
      max: 1000,
      slider: [0, 8],
      description: "Multiplies the offsets. Those that pass length 1 stop there, and keep their direction.",
    }),
    coords: prop.coords({ optional: true, description: "Where red and green point. Default: as in the normal map." }),
  },
  output: ({ inputs, props }) => ({ kind: "data", coords: props.coords ?? inputs.normal.coords }),
  kernel({ inputs, props, output }) {
    const [right, up] = axisSigns(output.coords);
    const offset = unitNormal(inputs.normal.at()).xy.mul(vec2(right, up)).mul(props.strength);
    return vec3(offset.div(offset.length().max(1)).mul(0.5).add(0.5), 0);
  },
});
