import { commonProps, definePlugin, prop, vec3 } from "texmill/sdk";

export default definePlugin({
  id: "constant",
  version: 1,
  description: "Fills a map with one colour or value.",
  family: "source",
  example: "constant size=256x256 color=#c8643c",
  props: {
    size: commonProps.size(),
    color: prop.color({ default: 0.5, description: "The value to store: a colour, or a grey from 0 to 1." }),
  },
  space: "srgb",
  output: ({ props, readAs = "color" }) => ({ ...props.size, kind: readAs, tile: "xy" }),
  kernel({
    props: {
      color: [red, green, blue, alpha],
    },
    output,
  }) {
    const rgb = vec3(red, green, blue);
    const isGrey = red === green && green === blue && output.kind !== "color";
    return {
      value: output.kind === "normal" ? rgb.mul(2).sub(1) : isGrey ? red : rgb,
      alpha: alpha < 1 ? alpha : undefined,
    };
  },
});
