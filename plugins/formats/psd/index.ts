import { defineFormat } from "texmill/sdk";
import { hasText } from "../bytes.js";
import { readHeader, readProfile } from "./header.js";

export default defineFormat({
  id: "psd",
  version: 1,
  description: "The merged image of a Photoshop document.",
  extensions: [".psd", ".psb"],
  read: {
    detect: (start) => hasText(start, "8BPS"),
    header: async ({ file }) => ({ ...(await readHeader(file)), profile: await readProfile(file) }),
    decode: async (context) => (await import("./decode.js")).decodePsd(context),
  },
});
