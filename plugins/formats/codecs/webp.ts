import { defineFormat, prop } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { encodeWith, readerOf } from "./on-demand.js";

export default defineFormat({
  id: "webp",
  version: 2,
  description: "WebP, written without loss unless a quality is given.",
  extensions: [".webp"],
  read: { detect: (start) => hasText(start, "RIFF") && hasText(start, "WEBP", 8), ...readerOf("webp") },
  write: {
    bits: [8],
    channels: [3, 4],
    props: {
      quality: prop.integer({
        optional: true,
        min: 1,
        max: 100,
        description: "Makes the file lossy, with colour at half resolution. Default: lossless.",
      }),
    },
    encode: (context) => encodeWith("webp", context, context.props.quality),
  },
});
