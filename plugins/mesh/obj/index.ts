import { defineFormat } from "texmill/sdk";

export default defineFormat({
  id: "obj",
  version: 1,
  description: "A Wavefront mesh, with its materials' colours, vertex colours and ZBrush's polypaint.",
  extensions: [".obj"],
  mesh: {
    references: async (context) => (await import("./materials.js")).materialFiles(context),
    read: async (context) => (await import("./read.js")).readObj(context),
  },
});
