// A kernel with neighbours. Read this one first: it is commented as a tutorial.
import { definePlugin, input, prop, vec2 } from "texmill/sdk";

export default definePlugin({
  // The id is the word for it in chains and projects. Raise the version when the properties change.
  id: "outline",
  version: 1,
  description: "Draws dark lines where a height map is steep.",

  // The first input gives the result its size, tiling, depth and alpha. "extrapolate" continues a slope
  // past an edge that does not tile; on one that does, the host wraps.
  inputs: { height: input.height({ edge: "extrapolate", description: "The surface." }) },

  // One declaration drives validation, help, the JSON Schema and the studio's controls.
  props: {
    width: prop.length({ default: 1, min: 1, max: 64, description: "How far apart the compared pixels lie." }),
    strength: prop.number({ default: 4, min: 0, slider: [0, 20], description: "How dark a step of 1 is drawn." }),
  },

  // State only what changes.
  output: { kind: "data" },

  // This runs once, not once a pixel. `props` are plain numbers; `at()` gives expressions, which have methods
  // in place of operators. The host compiles the expression that comes back.
  kernel({ inputs: { height }, props }) {
    const step = Math.round(props.width);
    const rise = vec2(height.at(step, 0).sub(height.at(-step, 0)), height.at(0, step).sub(height.at(0, -step)));
    return rise.length().mul(props.strength).complement().clamp();
  },
});
