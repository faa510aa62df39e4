import { defineFormat } from "texmill/sdk";
import { signature } from "../signature.js";

export default defineFormat({
  id: "ply",
  version: 1,
  description: "A Stanford mesh, binary or ASCII, with its vertex colours or textures.",
  extensions: [".ply"],
  mesh: {
    detect: signature(/^(\xef\xbb\xbf)?ply[ \t]*[\r\n]/i),
    references: async (context) => (await import("./read.js")).textureFiles(context),
    read: async (context) => (await import("./read.js")).readPly(context),
  },
});
