import { defineFormat } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { mipmapInputs } from "../gpu/declaration.js";
import { props } from "./declaration.js";
import { encodeUastc } from "./uastc.js";

export default defineFormat({
  id: "ktx2",
  version: 1,
  description: "Khronos texture: Basis Universal or plain, with mipmaps.",
  extensions: [".ktx2"],
  read: {
    detect: (start) => hasText(start, "\xabKTX 20\xbb\r\n\x1a\n"),
    header: async ({ file }) => (await import("./header.js")).readHeader(file),
    decode: async (context) => (await import("./decode.js")).decodeKtx2(context),
  },
  write: {
    bits: [8],
    props,
    inputs: mipmapInputs,
    encode: async (context) => (await import("./encode.js")).encodeKtx2(context),
  },
  tasks: { encodeUastc },
});
