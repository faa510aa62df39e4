import { commonProps, definePlugin, input, prop, turbulence, vec2, wraps } from "texmill/sdk";
import { filterProp, sampleAt } from "./sample.js";

export default definePlugin({
  id: "turbulence",
  version: 1,
  description: "Bends a map with noise, keeping its tiling.",
  family: "generate",
  example: "color.png tile=xy turbulence power=4%",
  inputs: {
    source: input.any({ decoded: true, description: "The map to bend, with its alpha. Normals move but do not turn." }),
  },
  props: {
    frequency: prop.number({
      min: 1e-6,
      max: 1e6,
      default: 4,
      slider: [1, 64],
      description: "Swirls across the map's width. It is rounded where the map tiles.",
    }),
    power: prop.length({
      default: "3%",
      min: 0,
      max: 65536,
      slider: [0, 200],
      description: "The farthest that a pixel moves along each axis.",
    }),
    roughness: prop.integer({ min: 1, max: 16, default: 3, description: "The octaves of the noise." }),
    seed: commonProps.seed(),
    filter: filterProp,
  },
  output: { georeference: true },
  kernel({ inputs: { source }, props, output: { width, height, tile }, x, y }) {
    const moved = turbulence(vec2(x, y).add(0.5), {
      ...props,
      frequency: props.frequency / width,
      period: [wraps(tile, "x") ? width : 0, wraps(tile, "y") ? height : 0],
    });
    const { value, alpha } = sampleAt(source, moved.x, moved.y, props.filter);
    return { value, alpha: source.hasAlpha ? alpha : undefined };
  },
});
