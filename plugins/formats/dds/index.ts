import { defineFormat, prop } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { mipmapInputs, mipmapProps } from "../gpu/declaration.js";
import { compressStrips } from "./compress.js";
import { COMPRESSIONS } from "./compression.js";

export default defineFormat({
  id: "dds",
  version: 2,
  description: "DirectDraw Surface: block-compressed or plain textures, with mipmaps.",
  extensions: [".dds"],
  read: {
    detect: (start) => hasText(start, "DDS |\0\0\0"),
    header: async ({ file }) => (await import("./header.js")).readHeader(file),
    decode: async (context) => (await import("./decode.js")).decodeDds(context),
  },
  write: {
    bits: [8],
    props: {
      compression: prop.choice({
        choices: ["auto", ...COMPRESSIONS],
        default: "auto",
        description: "auto is bc5 for normals, bc4 for grey, bc1 for colour, and bc3 where there is alpha.",
      }),
      ...mipmapProps,
    },
    inputs: mipmapInputs,
    async *encode(context) {
      yield* (await import("./encode.js")).encodeDds(context, context.props.compression);
    },
  },
  tasks: { compressStrips },
});
