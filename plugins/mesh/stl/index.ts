import { defineFormat } from "texmill/sdk";

export default defineFormat({
  id: "stl",
  version: 1,
  description: "A mesh of bare triangles, binary or ASCII.",
  extensions: [".stl"],
  mesh: { read: async (context) => (await import("./read.js")).readStl(context) },
});
