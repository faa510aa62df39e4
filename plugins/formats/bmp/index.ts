import { defineFormat, prop } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { encodeBmp, encodeStrip } from "./encode.js";

/** The lengths of the versions of its second header. They are part of the test, as two letters prove little. */
const VERSIONS = [12, 16, 40, 52, 56, 64, 108, 124];

export default defineFormat({
  id: "bmp",
  version: 2,
  description: "Windows and OS/2 bitmaps.",
  extensions: [".bmp"],
  read: {
    detect: (start) => hasText(start, "BM") && VERSIONS.includes(start[14] ?? 0) && hasText(start, "\0\0\0", 15),
    async header({ file }) {
      const { width, height, bits, profile } = await (await import("./decode.js")).readHeader(file);
      return { width, height, bits, profile };
    },
    decode: async (context) => (await import("./decode.js")).decodeBmp(context),
  },
  write: {
    bits: [8],
    channels: [1, 3, 4],
    props: {
      compression: prop.choice({
        choices: ["none", "bitfields"],
        default: "none",
        description:
          "How a file with alpha is marked. Firefox shows alpha only with bitfields, which Blender 3.4 cannot open.",
      }),
    },
    encode: (context) => encodeBmp(context, context.props.compression === "bitfields"),
  },
  tasks: { encodeStrip },
});
