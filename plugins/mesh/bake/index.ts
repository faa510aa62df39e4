import { definePlugin } from "texmill/sdk";
import { bakeBlocks } from "./blocks.js";
import { lengthOf, props } from "./declaration.js";
import { pad } from "./padding.js";
import { buildBranches } from "./tree/tracer.js";

export default definePlugin({
  id: "bake",
  version: 1,
  description: "Bakes a detailed model's normals, height, occlusion and more onto the UVs of a simple one.",
  family: "mesh",
  example: "bake low=crate-low.obj high=crate-high.obj size=256",
  props,
  output({ props }) {
    for (const name of ["distance", "reach", "radius"] as const)
      if (name !== "distance" || props.distance !== "auto") lengthOf(name, props[name], 1);
    return { ...props.size, kind: "data", bits: 16, tile: "none" };
  },
  results: {
    normal: { kind: "normal", description: "In tangent space." },
    objectNormal: { description: "In the model's axes, as n × 0.5 + 0.5." },
    height: { kind: "height", description: "0.5 on the low surface, and 1 at the distance outside it." },
    occlusion: { description: "The share of the sky's light that arrives: 1 in the open." },
    bentNormal: { kind: "normal", description: "The mean direction of that light, in tangent space." },
    curvature: { description: "0.5 where flat, brighter on edges and darker in creases." },
    thickness: { description: "How far rays get inside the model, as a share of the reach." },
    position: { description: "x, y and z, from 0 to 1 across the low mesh's bounds." },
    id: { kind: "color", bits: 8, description: "A flat colour for each high part and material." },
    color: { kind: "color", bits: 8, description: "The high mesh's texture, vertex and material colours." },
    coverage: { bits: 8, description: "The share of each texel that is inside the UVs." },
  },
  tasks: { buildBranches, bakeBlocks, pad },
  process: async (context) => (await import("./bake.js")).bake(context),
});
