import { definePlugin, prop } from "texmill/sdk";
import { shotsOf } from "./shots.js";
import { solveRows } from "./solve.js";

export default definePlugin({
  id: "light-scan",
  version: 1,
  description: "Finds normals, and a colour free of lighting, from 3 to 64 photos that are lit from different sides.",
  family: "source",
  example: "light-scan lights=scan.lp",
  props: {
    lights: prop.file({
      optional: true,
      open: async (path, files) => (await import("./light-file.js")).openLightFile(path, files),
      description: "An RTI light file (.lp): a count, then a photo and the x, y (up) and z of its light on each line.",
    }),
    photos: prop.images({
      optional: true,
      description: "In place of lights: photos whose lights stand evenly around, in the natural order of their names.",
    }),
    azimuth: prop.angle({
      default: 0,
      slider: [0, 360],
      description: "Where the first photo's light stands: 0 is at the right of the picture, and 90 at its top.",
    }),
    elevation: prop.angle({
      default: 45,
      min: 0,
      max: 90,
      slider: [10, 80],
      description: "How high the lights stand above the surface.",
    }),
    clockwise: prop.boolean({ default: false, description: "Whether the lights go round clockwise in the picture." }),
    space: prop.choice({
      choices: ["srgb", "linear"],
      optional: true,
      description: "The photos' transfer curve. Default: sRGB in integer files, linear in float files.",
    }),
    surface: prop.choice({
      choices: ["auto", "flat", "curved"],
      default: "auto",
      description:
        "flat puts any overall tilt or bulge down to near or unequal lamps, and curved keeps it. auto goes by the photos.",
    }),
  },
  ignores({ props }) {
    const overruled = props.lights && "lights";
    return { azimuth: overruled, elevation: overruled, clockwise: overruled };
  },
  output({ props }) {
    const [{ photo }] = shotsOf(props);
    return { width: photo.width, height: photo.height, tile: "none" };
  },
  results: {
    normal: { kind: "normal", bits: 16, description: "The surface's normals." },
    color: ({ props }) => ({ kind: "color", bits: shotsOf(props)[0].photo.bits }),
  },
  tasks: { solveRows },
  async process(context) {
    const { scan } = await import("./scan.js");
    return scan(context, shotsOf(context.props), { ...context.props, wanted: context.wanted });
  },
});
