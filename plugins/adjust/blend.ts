import { definePlugin, float, input, mix, prop, type Vector } from "texmill/sdk";
import { type ModeName, modes, UNBOUNDED } from "./blend-modes.js";
import { hasCoverage } from "./coverage.js";
import { describeLayers, readLayers, settle } from "./layers.js";

export default definePlugin({
  id: "blend",
  version: 1,
  description: "Lays one map over another, with the blend modes of a paint program.",
  family: "adjust",
  example: "color.png blend layer=height.png mode=overlay",
  inputs: {
    base: input.any({ description: "The map below. In a data map, alpha is a channel that is kept as it is." }),
    layer: input.any({ description: "The map, colour or number on top. Its alpha lets the base show." }),
    mask: input.data({ default: 1, description: "Where the layer applies: white fully, black not at all." }),
  },
  props: {
    mode: prop.choice({
      choices: Object.keys(modes) as ModeName[],
      default: "normal",
      description: "How the two combine. Normal maps take only normal, which covers one with the other.",
    }),
    opacity: prop.number({ default: 1, min: 0, max: 1, description: "How strongly the layer applies." }),
    keepAlpha: prop.boolean({ default: false, description: "Paints only inside the base's outline." }),
    linear: prop.boolean({
      default: false,
      description: "Blends colours in linear light, as a renderer does, and not as stored, as a paint program does.",
    }),
    clamp: prop.boolean({
      optional: true,
      description: "Keeps sums, differences and quotients in 0..1. Default: true, unless either map is float.",
    }),
  },
  space: "srgb",
  output({ inputs: { base, layer }, props, readAs }) {
    if (base.kind === "normal" && props.mode !== "normal") {
      throw new Error(`The mode ${props.mode} would leave a normal map's vectors invalid. Use "blend-normal".`);
    }
    return describeLayers(base, layer, readAs);
  },
  kernel({ inputs: { base, layer, mask }, props, output }) {
    const { under, over, toLinear, fromLinear } = readLayers(base, layer, output);
    const [below, above] = props.linear ? [toLinear(under), toLinear(over)] : [under, over];
    const stored = (value: Vector) => (props.linear ? fromLinear(value) : value);
    const clamps = props.clamp ?? (base.description.bits < 32 && layer.description.bits < 32);
    const raw = modes[props.mode](below, above);
    const blended = clamps && UNBOUNDED.includes(props.mode) ? raw.clamp() : raw;

    const cover = layer.alpha.at().mul(mask.at()).mul(mask.alpha.at()).clamp().mul(props.opacity);
    // Source-over: where the base is clear the layer shows as it is, and the outlines unite.
    const unites = hasCoverage(base) && !props.keepAlpha;
    const backing = unites ? base.alpha.at().clamp() : float(1);
    const alpha = mix(backing, 1, cover);
    const paint = unites ? mix<number>(above, blended, backing) : blended;
    const share = unites ? cover.div(alpha.max(1e-30)) : cover;
    return {
      value: settle(under, stored(paint), share, stored(mix<number>(below, paint, share)), output),
      alpha: unites ? alpha : base.hasAlpha ? base.alpha.at() : undefined,
    };
  },
});
