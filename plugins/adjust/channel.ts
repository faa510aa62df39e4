import { definePlugin, input, prop } from "texmill/sdk";

const COLORS = ["red", "green", "blue"] as const;

export default definePlugin({
  id: "channel",
  version: 1,
  description: "Takes one channel out of a packed map, as its stored values.",
  family: "adjust",
  example: "color.png channel from=blue",
  inputs: { source: input.data({ components: 3, description: "The packed map." }) },
  props: { from: prop.choice({ choices: [...COLORS, "alpha"], default: "red", description: "The channel to take." }) },
  // In a packed map alpha is one more channel, and no mask on the others.
  output: { kind: "data", alpha: false },
  kernel: ({ inputs: { source }, props }) =>
    props.from === "alpha" ? source.alpha.at() : source.at().get(COLORS.indexOf(props.from)),
});
