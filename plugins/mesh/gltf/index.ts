import { defineFormat } from "texmill/sdk";
import { signature } from "../signature.js";

export default defineFormat({
  id: "gltf",
  version: 1,
  description: "A glTF 2.0 scene, plain or compressed with Draco or meshopt, with its base colours and tangents.",
  extensions: [".glb", ".gltf"],
  mesh: {
    detect: signature(/^(glTF|(\xef\xbb\xbf)?\s*\{\s*")/),
    references: async (context) => (await import("./container.js")).linkedFiles(context),
    read: async (context) => (await import("./read.js")).readGltf(context),
  },
});
