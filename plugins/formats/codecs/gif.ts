import { defineFormat } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { readerOf } from "./on-demand.js";

export default defineFormat({
  id: "gif",
  version: 1,
  description: "The first frame of a GIF.",
  extensions: [".gif"],
  read: { detect: (start) => hasText(start, "GIF87a") || hasText(start, "GIF89a"), ...readerOf("gif") },
});
