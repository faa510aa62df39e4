import { defineFormat, prop } from "texmill/sdk";
import { readRecord } from "../record.js";
import { readEnding } from "./developer-area.js";
import { encodeStrip, encodeTga } from "./encode.js";
import { parseHeader, readHeader } from "./header.js";

export default defineFormat({
  id: "tga",
  version: 2,
  description: "Truevision TGA: grey, colour-mapped or true colour.",
  extensions: [".tga"],
  read: {
    detect: (start) => parseHeader(start) !== undefined,
    async header({ file }) {
      const { width, height } = await readHeader(file);
      return { width, height, bits: 8, ...readRecord(await readEnding(file)) };
    },
    decode: async (context) => (await import("./decode.js")).decodeTga(context),
  },
  write: {
    bits: [8],
    // Few programs read grey with alpha.
    channels: [1, 3, 4],
    props: {
      compression: prop.choice({
        choices: ["none", "rle"],
        default: "none",
        description: "rle shrinks flat areas and loses nothing.",
      }),
    },
    encode: (context) => encodeTga(context, context.props.compression === "rle"),
  },
  tasks: { encodeStrip },
});
