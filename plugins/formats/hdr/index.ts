import { defineFormat } from "texmill/sdk";
import { hasText } from "../bytes.js";

export default defineFormat({
  id: "hdr",
  version: 1,
  description: "Radiance HDR.",
  extensions: [".hdr"],
  read: {
    detect: (start) => hasText(start, "#?RADIANCE") || hasText(start, "#?RGBE"),
    header: async ({ file }) => (await import("./decode.js")).describeHdr(file),
    decode: async (context) => (await import("./decode.js")).decodeHdr(context),
  },
});
