import { defineFormat } from "texmill/sdk";
import { hasText, textOf } from "../bytes.js";
import { readerOf } from "./on-demand.js";

export default defineFormat({
  id: "avif",
  version: 1,
  description: "AVIF, of 8, 10 or 12 bits.",
  extensions: [".avif"],
  read: {
    // The first box lists brands, and AVIF's need not lead.
    detect: (start) => hasText(start, "ftyp", 4) && /avi[fs]/.test(textOf(start, 8, start[3])),
    ...readerOf("avif"),
  },
});
