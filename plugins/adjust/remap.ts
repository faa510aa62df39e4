import { definePlugin, input, mix, prop } from "texmill/sdk";
import { visibleRange } from "./range.js";
import { positionIn, refuseNormal } from "./tone.js";

const shown = (value: number) => Number(value.toPrecision(7));

export default definePlugin({
  id: "remap",
  version: 1,
  description: "Moves values from one range to another, such as elevations in metres to 0..1.",
  family: "adjust",
  example: "height.png remap from=0.3,0.7",
  inputs: { source: input.any({ description: "A height, data or colour map. All channels but alpha move together." }) },
  props: {
    from: prop.range({
      optional: true,
      description: "The old range. Default: that of the visible pixels, which is reported; on a sheet, of each cell.",
    }),
    to: prop.vector({
      length: 2,
      default: [0, 1],
      description: "The new range, in either order. Within 0..1 a float map then saves at 16 bits; beyond, as float.",
    }),
    clamp: prop.boolean({ default: true, description: "Stops values outside the old range at the ends of the new." }),
  },
  output({ inputs: { source }, props }) {
    refuseNormal(source);
    if (props.to.some((end) => end < 0 || end > 1)) return { bits: 32 };
    return { bits: source.bits === 32 && (props.clamp || !props.from) ? 16 : source.bits };
  },
  async process(context) {
    const { inputs, props, compute, note } = context;
    const range = props.from ?? (await visibleRange(inputs.source, context));
    const [low, high] = range;
    if (!props.from) {
      if (low === high) note(`Every visible value is ${shown(low)}, which becomes ${props.to[0]}.`);
      else note(`The values run from ${shown(low)} to ${shown(high)}.`);
    }
    return compute(inputs, ({ inputs: { source } }) =>
      source.at().map((value) => {
        if (!props.from && low === high) return props.to[0];
        const position = positionIn(value, range);
        return mix(...props.to, props.clamp ? position.clamp() : position);
      }),
    );
  },
});
