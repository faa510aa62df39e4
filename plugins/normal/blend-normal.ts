import { definePlugin, input, prop, reorientNormal, scaleNormal, type Vec3, vec3 } from "texmill/sdk";

const modes = {
  reoriented: reorientNormal,
  whiteout: (base, detail) => vec3(base.xy.add(detail.xy), base.z.mul(detail.z)),
  udn: (base, detail) => vec3(base.xy.add(detail.xy), base.z),
} satisfies Record<string, (base: Vec3, detail: Vec3) => Vec3>;

export default definePlugin({
  id: "blend-normal",
  version: 1,
  description: "Adds the detail of one normal map to the shape of another.",
  family: "normal",
  example: "normal.png tile=xy transform rotate=90 blend-normal detail=normal.png",
  suffix: "_normal",
  inputs: {
    base: input.normal({ description: "The larger shape. The result has its size, axes and alpha." }),
    detail: input.normal({ description: "What to add, in any system. It fades out with its alpha." }),
    mask: input.data({ default: 1, description: "Where the detail applies: white fully, black not at all." }),
  },
  props: {
    mode: prop.choice({
      choices: ["reoriented", "whiteout", "udn"],
      default: "reoriented",
      description: "Reoriented bends the detail around the base. Whiteout and the flatter udn match common shaders.",
    }),
    strength: prop.number({
      default: 1,
      min: -1000,
      max: 1000,
      slider: [0, 4],
      description: "Multiplies the detail's slopes.",
    }),
  },
  output: { kind: "normal" },
  kernel({ inputs: { base, detail, mask }, props }) {
    const amount = detail.alpha.at().mul(mask.at()).mul(mask.alpha.at()).clamp().mul(props.strength);
    // Two steep slopes can add up to an overhang, which a tangent-space map cannot hold.
    return scaleNormal(modes[props.mode](scaleNormal(base.at(), 1), scaleNormal(detail.at(), amount)), 1);
  },
});
