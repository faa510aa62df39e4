import { defineFormat } from "texmill/sdk";
import { signature } from "../signature.js";

export default defineFormat({
  id: "fbx",
  version: 1,
  description: "An FBX 7 scene, binary or ASCII, with its diffuse colours and tangents.",
  extensions: [".fbx"],
  mesh: {
    detect: signature(/^(Kaydara FBX Binary|(\xef\xbb\xbf)?\s*; *FBX)|(^|\n)FBXHeaderExtension:/),
    references: async (context) => (await import("./read.js")).textureFiles(context),
    read: async (context) => (await import("./read.js")).readFbx(context),
  },
});
