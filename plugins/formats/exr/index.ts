import { defineFormat, prop } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { encodeExr, encodeStrip } from "./encode.js";

const ALPHAS = ["associated", "straight"] as const;

export default defineFormat({
  id: "exr",
  version: 2,
  description: "OpenEXR, with half or float samples.",
  extensions: [".exr"],
  read: {
    props: {
      layer: prop.text({
        optional: true,
        description: "For EXR: the part, the layer or the single channel to read. Default: the main colour.",
      }),
      alpha: prop.choice({
        choices: ALPHAS,
        optional: true,
        description:
          "For EXR: straight if its colour was not multiplied by alpha. Default: associated, as EXR defines.",
      }),
    },
    detect: (start) => hasText(start, "v/1\x01"),
    header: async ({ file, props }) => (await import("./decode.js")).describeExr(file, props.layer),
    decode: async (context) => (await import("./decode.js")).decodeExr(context, context.props),
  },
  write: {
    // Half is not offered as 16 bits, because a 16-bit map would then lose 5 of them unasked.
    bits: [32],
    props: {
      half: prop.boolean({ default: false, description: "Stores half floats, which have 11 bits of precision." }),
      alpha: prop.choice({
        choices: ALPHAS,
        optional: true,
        description: "associated multiplies colour by alpha. Default: associated for colour maps, straight for others.",
      }),
    },
    encode(context) {
      const { half, alpha = context.image.kind === "color" ? "associated" : "straight" } = context.props;
      return encodeExr(context, { half, associate: alpha === "associated" && context.image.channels % 2 === 0 });
    },
  },
  tasks: { encodeStrip },
});
