import { defineFormat, prop } from "texmill/sdk";
import { readHeader, SIGNATURE } from "./chunks.js";
import { encodePng, encodeStrip } from "./encode.js";
import { readMetadata } from "./metadata.js";

export default defineFormat({
  id: "png",
  version: 2,
  description: "PNG, of every colour type and depth.",
  extensions: [".png"],
  read: {
    detect: (start) => SIGNATURE.every((byte, index) => start[index] === byte),
    async header({ file }) {
      const { width, height, depth } = await readHeader(file);
      return { width, height, bits: depth === 16 ? 16 : 8, ...(await readMetadata(file)) };
    },
    decode: async (context) => (await import("./decode.js")).decodePng(context),
  },
  write: {
    bits: [8, 16],
    props: {
      compression: prop.choice({
        choices: ["fast", "small"],
        default: "fast",
        description: "small searches much longer for repeats, which pays on flat artwork and seldom on textures.",
      }),
    },
    encode: (context) => encodePng(context, context.props.compression),
  },
  tasks: { encodeStrip },
});
