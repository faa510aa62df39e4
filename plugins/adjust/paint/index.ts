import { commonProps, definePlugin, input, prop } from "texmill/sdk";

export default definePlugin({
  id: "paint",
  version: 1,
  description:
    "Replays brush strokes at any size: raise, lower, smooth, flatten, set a direction, paint a mask, erase.",
  family: "adjust",
  example:
    'height.png tile=xy paint "strokes=flatten size=30% hardness=0.6 0.3,0.7 1.1,0.6; mask size=14% value=0.9 0.2,0.4,0.2 0.5,0.2 0.8,0.3,0.2" normal relief=4%',
  space: "srgb",
  inputs: { source: input.any({ decoded: true, description: "The map to paint on. Its alpha is kept." }) },
  props: {
    strokes: prop.lines({
      default: "",
      description:
        "Each is a brush, its settings, and points as x,y or x,y,pressure, where the map spans 0..1: raise size=5% strength=0.3 0.2,0.5 0.8,0.5.",
    }),
    relief: commonProps.relief("On a normal map, how high a stroke of raise stands at strength 1."),
  },
  async output({ props }) {
    // Reading them here finds a mistake before any map is computed.
    (await import("./notation.js")).readStrokes(props.strokes);
    return { georeference: true };
  },
  async process(context) {
    const [{ readStrokes }, { replay }] = await Promise.all([import("./notation.js"), import("./replay.js")]);
    await replay(context, context.inputs.source, readStrokes(context.props.strokes), context.props.relief);
    return context.inputs.source;
  },
});
