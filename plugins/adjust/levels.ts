import { definePlugin, input, mix, pow, prop } from "texmill/sdk";
import { changeChannel, channelProp, checkChannel, positionIn, refuseNormal } from "./tone.js";

export default definePlugin({
  id: "levels",
  version: 1,
  description: "Sets the black point, the white point and the midtones.",
  family: "adjust",
  example: "color.png levels from=0.1,0.7 gamma=1.2",
  inputs: { source: input.any({ description: "A colour, height or data map. Its stored values are changed." }) },
  props: {
    from: prop.range({
      default: [0, 1],
      slider: [0, 1],
      description: "The values that become black and white. Those beyond are cut off; equal ones make a threshold.",
    }),
    gamma: prop.number({
      default: 1,
      min: 0.01,
      max: 100,
      slider: [0.2, 5],
      description: "Above 1 lightens the midtones, and below 1 darkens them.",
    }),
    to: prop.vector({
      length: 2,
      default: [0, 1],
      min: 0,
      max: 1,
      description: "The values to give black and white. The first may be the larger.",
    }),
    channel: channelProp,
  },
  output({ inputs, props }) {
    if (props.channel !== "alpha") refuseNormal(inputs.source);
    checkChannel(inputs.source, props.channel);
    return {};
  },
  kernel: ({ inputs, props }) =>
    changeChannel(inputs.source, props.channel, (value) =>
      mix(...props.to, pow(positionIn(value, props.from).clamp(), 1 / props.gamma)),
    ),
});
