import { definePlugin, input, prop, smoothstep } from "texmill/sdk";

export default definePlugin({
  id: "height-blend",
  version: 1,
  description: "Lets the higher of two surfaces show, as sand fills the joints of a pavement, and tells which that is.",
  family: "pattern",
  example: "height.png height-blend layer=0.5 softness=0.1",
  inputs: {
    base: input.height({ description: "One surface." }),
    layer: input.height({ description: "The other, or a number for a level such as water's." }),
    mask: input.data({
      default: 1,
      description: "Darker values sink the layer, so that its peaks are the last to go. Black hides it.",
    }),
  },
  props: {
    offset: prop.number({ default: 0, slider: [-1, 1], description: "Raises the layer, or lowers it if negative." }),
    softness: prop.number({
      default: 0.02,
      min: 0,
      slider: [0, 0.5],
      description: "The range of heights over which one gives way to the other. It rounds the crease between them.",
    }),
  },
  output: ({ inputs: { base, layer } }) => ({ bits: base.bits === 32 || layer.bits === 32 ? 32 : 16 }),
  results: {
    height: { kind: "height", description: "The joint surface." },
    mask: { kind: "data", description: "White where the layer shows, to blend colour and roughness by." },
  },
  kernel({ inputs, props }) {
    const [base, allowed] = [inputs.base.at(), inputs.mask.at().clamp()];
    const softness = Math.max(props.softness, 1e-9);
    // At black, this puts a layer of 1 wholly under a base of 0.
    const sunk = allowed.complement().mul(1 + Math.max(props.offset, 0) + softness / 2);
    const layer = inputs.layer.at().add(props.offset).sub(sunk);
    const share = allowed.gt(0).select(layer.sub(base).div(softness).add(0.5).clamp(), 0);
    // The parabola that touches both surfaces.
    const fillet = base.add(share.mul(share).mul(softness / 2));
    return { height: share.ge(1).select(layer, fillet), mask: smoothstep(0, 1, share) };
  },
});
