import { definePlugin, input } from "texmill/sdk";
import { changeChannel, channelProp, checkChannel } from "./tone.js";

export default definePlugin({
  id: "invert",
  version: 1,
  description: "Swaps black and white, or a normal map's bumps and dents, without loss.",
  family: "adjust",
  example: "height.png invert",
  inputs: { source: input.any({ description: "Each stored value v becomes 1 - v. A normal keeps its Z." }) },
  props: { channel: channelProp },
  output({ inputs, props }) {
    checkChannel(inputs.source, props.channel);
    return {};
  },
  kernel({ inputs: { source }, props, output }) {
    if (output.kind === "normal" && props.channel === "all") {
      return source.at().map((part, axis) => (axis < 2 ? part.complement() : part));
    }
    return changeChannel(source, props.channel, (value) => value.complement());
  },
});
