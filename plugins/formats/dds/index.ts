import { defineFormat, prop } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { encodeDds, encodeStrip } from "./encode.js";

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
        choices: ["auto", "bc1", "bc3", "bc4", "bc5", "none"],
        default: "auto",
        description: "auto is bc5 for normals, bc4 for grey, bc1 for colour, and bc3 where there is alpha.",
      }),
      mipmaps: prop.boolean({ default: true, description: "Adds every smaller level, down to one pixel." }),
    },
    encode: (context) => encodeDds(context, context.props.compression, context.props.mipmaps),
  },
  tasks: { encodeStrip },
});
