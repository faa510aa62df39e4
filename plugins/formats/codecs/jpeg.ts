import { defineFormat, prop } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { encodeWith, readerOf } from "./on-demand.js";

export default defineFormat({
  id: "jpeg",
  version: 2,
  description: "JPEG, turned upright by its EXIF orientation.",
  extensions: [".jpg", ".jpeg", ".jfif"],
  read: { detect: (start) => hasText(start, "\xff\xd8\xff"), ...readerOf("jpeg") },
  write: {
    bits: [8],
    channels: [1, 3],
    props: { quality: prop.integer({ default: 95, min: 1, max: 100, description: "Higher is truer, and larger." }) },
    encode: (context) => encodeWith("jpeg", context, context.props.quality),
  },
});
