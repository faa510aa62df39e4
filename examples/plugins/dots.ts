// A map with no inputs. It must state its own size.
import { definePlugin, prop, vec2 } from "texmill/sdk";

export default definePlugin({
  id: "dots",
  version: 1,
  description: "A tiling grid of round studs.",
  props: {
    size: prop.size({ default: "512x512", description: "The size of the map." }),
    count: prop.integer({ default: 8, min: 1, description: "Studs each way." }),
    fill: prop.number({ default: 0.8, min: 0.01, max: 1, description: "How much of its square a stud spans." }),
  },
  output: ({ props }) => ({ ...props.size, kind: "height", tile: "xy" }),
  kernel({ u, v, props }) {
    const fromCentre = vec2(u, v)
      .mul(props.count)
      .fract()
      .sub(0.5)
      .div(props.fill / 2);
    return fromCentre.dot(fromCentre).complement().max(0).sqrt();
  },
});
