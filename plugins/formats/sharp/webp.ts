import { defineFormat, prop } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { decode, readHeader, toSharp } from "./codec.js";

export default defineFormat({
  id: "webp",
  version: 1,
  description: "WebP, written without loss unless a quality is given.",
  extensions: [".webp"],
  read: { detect: (start) => hasText(start, "RIFF") && hasText(start, "WEBP", 8), header: readHeader, decode },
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
    async encode(context) {
      const { quality } = context.props;
      const mode = quality === undefined ? { lossless: true } : { quality, smartSubsample: true };
      // `exact` keeps the colour under alpha 0.
      return (await toSharp(context, 16383)).webp({ ...mode, exact: true }).toBuffer();
    },
  },
});
