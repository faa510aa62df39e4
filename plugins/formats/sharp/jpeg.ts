import { defineFormat, prop } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { decode, readHeader, toSharp } from "./codec.js";

export default defineFormat({
  id: "jpeg",
  version: 1,
  description: "JPEG, turned upright by its EXIF orientation.",
  extensions: [".jpg", ".jpeg", ".jfif"],
  read: { detect: (start) => hasText(start, "\xff\xd8\xff"), header: readHeader, decode },
  write: {
    bits: [8],
    channels: [1, 3],
    props: { quality: prop.integer({ default: 95, min: 1, max: 100, description: "Higher is truer, and larger." }) },
    // A normal map or a packed mask holds its detail in the chroma, so that is never subsampled.
    encode: async (context) =>
      (await toSharp(context, 65500)).jpeg({ quality: context.props.quality, chromaSubsampling: "4:4:4" }).toBuffer(),
  },
});
