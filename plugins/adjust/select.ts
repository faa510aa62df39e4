import { definePlugin, type Float, input, mix, prop, smoothstep } from "texmill/sdk";
import { describeLayers, readLayers, settle } from "./layers.js";

export default definePlugin({
  id: "select",
  version: 1,
  description: "Chooses between two maps by the values of a third.",
  family: "adjust",
  example: "color.png select layer=#4a7a32 control=height.png threshold=0 limit=0.45",
  inputs: {
    base: input.any({ description: "What shows where the control is below the threshold." }),
    layer: input.any({ description: "What shows where it is above, alpha included." }),
    control: input.data({ description: "The map that decides, such as a height, a slope or noise." }),
  },
  props: {
    threshold: prop.number({ default: 0.5, slider: [0, 1], description: "The control value where the layer starts." }),
    limit: prop.number({ optional: true, slider: [0, 1], description: "A higher one, where the base returns." }),
    falloff: prop.number({
      default: 0.05,
      min: 0,
      slider: [0, 0.5],
      description: "How far the fade reaches to each side, in control values. Colours fade in linear light.",
    }),
  },
  space: "srgb",
  output({ inputs, props: { threshold, limit }, readAs }) {
    if (limit !== undefined && limit <= threshold) {
      throw new RangeError(`Its limit, ${limit}, must be above its threshold, ${threshold}.`);
    }
    return describeLayers(inputs.base, inputs.layer, readAs);
  },
  kernel({ inputs: { base, layer, control }, props: { threshold, limit, falloff }, output }) {
    // The two fades of a band may meet, but not cross: its middle is always the layer.
    const reach = Math.min(falloff, ((limit ?? Infinity) - threshold) / 2);
    const rise = (value: Float, at: number) =>
      reach > 0 ? smoothstep(at - reach, at + reach, value) : value.ge(at).select(1, 0);
    const start = rise(control.at(), threshold);
    const amount = limit === undefined ? start : start.min(rise(control.at().neg(), -limit));

    const { under, over, toLinear, fromLinear } = readLayers(base, layer, output);
    const alpha = base.hasAlpha || layer.hasAlpha ? mix(base.alpha.at(), layer.alpha.at(), amount) : undefined;
    const share =
      alpha && output.kind !== "data" ? alpha.gt(0).select(layer.alpha.at().mul(amount).div(alpha), amount) : amount;
    const between = fromLinear(mix<number>(toLinear(under), toLinear(over), share));
    return { value: settle(under, over, amount, between, output), alpha };
  },
});
