import { axisSigns, definePlugin, input, prop } from "texmill/sdk";
import { filterProp, sampleAt } from "./sample.js";

export default definePlugin({
  id: "warp",
  version: 1,
  description: "Pushes a map's pixels along the vectors of another.",
  family: "adjust",
  example: "color.png tile=xy warp vectors=normal.png strength=3%",
  inputs: {
    source: input.any({ decoded: true, description: "The map to move, with its alpha. Normals move but do not turn." }),
    vectors: input.data({
      components: "all",
      description: "A flow, DuDv or normal map: red above 0.5 pushes right, and green up, or as its coords say.",
    }),
  },
  props: {
    strength: prop.length({
      default: "2%",
      min: -65536,
      max: 65536,
      slider: [-100, 100],
      description: "How far a channel at 0 or 1 pushes.",
    }),
    filter: filterProp,
  },
  output: { georeference: true },
  kernel({ inputs: { source, vectors }, props, x, y }) {
    if (vectors.at().size === 1) {
      throw new Error('Its input "vectors" is grey, and so has no direction. Put "normal" or "pack" after that map.');
    }
    const [right, up] = axisSigns(vectors.description.coords);
    const push = vectors.at().mul(2).sub(1).mul(props.strength);
    const { value, alpha } = sampleAt(
      source,
      x.add(0.5).sub(push.x.mul(right)),
      y.add(0.5).add(push.y.mul(up)),
      props.filter,
    );
    return { value, alpha: source.hasAlpha ? alpha : undefined };
  },
});
