import { definePlugin } from "texmill/sdk";
import { poissonTasks } from "../poisson.js";
import { reduceTasks } from "../reduce.js";
import { convolveRows } from "./convolve.js";
import { inputs, lightOf, props } from "./declaration.js";
import { transformPlanes } from "./hartley.js";
import { sumRings } from "./ring-sums.js";

export default definePlugin({
  id: "material-from-photo",
  version: 1,
  description:
    "Estimates a normal, height and roughness from one photo, telling shape from pigment with a small network.",
  family: "height",
  example: "color.png tile=xy material-from-photo",
  inputs,
  props,
  output({ props }) {
    lightOf(props.light);
    return {};
  },
  results: {
    normal: { kind: "normal", description: "As strong as the surface seems to be." },
    height: { kind: "height", bits: 16, description: "Around 0.5, and scaled to be read at the relief." },
    roughness: { kind: "data", description: "A guess from what the surface looks like." },
    color: { kind: "color", description: "The photo, with uneven light and some of its shading taken out." },
  },
  tasks: { convolveRows, transformPlanes, sumRings, ...reduceTasks, ...poissonTasks },
  process: async (context) => (await import("./estimate.js")).estimate(context),
});
