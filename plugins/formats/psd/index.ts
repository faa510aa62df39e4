import { defineFormat } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { readHeader } from "./header.js";

export default defineFormat({
  id: "psd",
  version: 1,
  description: "The merged image of a Photoshop document.",
  extensions: [".psd", ".psb"],
  read: {
    detect: (start) => hasText(start, "8BPS"),
    header: ({ file }) => readHeader(file),
    decode: async (context) => (await import("./decode.js")).decodePsd(context),
  },
});
