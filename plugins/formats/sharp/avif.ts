import { defineFormat } from "texmill/sdk";
import { bytesOf, hasText } from "../bytes.js";
import { decode, readHeader } from "./codec.js";

export default defineFormat({
  id: "avif",
  version: 1,
  description: "AVIF, of 8, 10 or 12 bits.",
  extensions: [".avif"],
  read: {
    // The first box lists brands, and AVIF's need not lead.
    detect: (start) => hasText(start, "ftyp", 4) && /avi[fs]/.test(bytesOf(start).toString("latin1", 8, start[3])),
    header: readHeader,
    decode,
  },
});
