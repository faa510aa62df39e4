import { definePlugin, prop } from "texmill/sdk";

export default definePlugin({
  id: "image",
  version: 1,
  description: "Reads an image file, at its full depth.",
  family: "source",
  example: "image path=height.png tile=xy",
  props: {
    path: prop.image({ description: "The file to read." }),
    kind: prop.choice({
      choices: ["color", "height", "normal", "data"],
      optional: true,
      description: "What the values mean. Default: the kind of the input that reads it.",
    }),
    tile: prop.tile({ default: "none", description: "The axes on which it wraps around." }),
    coords: prop.coords({ default: "opengl", description: "For a normal map: where its axes point." }),
    space: prop.choice({
      choices: ["srgb", "linear"],
      optional: true,
      description: "For a colour map: its transfer curve. Default: sRGB in integer files, linear in float files.",
    }),
    cell: prop.size({
      optional: true,
      description: "For a sprite sheet: the size of a cell. Nothing bleeds between cells.",
    }),
  },
  output: ({ props: { path: file, kind, tile, coords, space, cell }, readAs }) => ({
    width: file.width,
    height: file.height,
    bits: file.bits,
    kind: kind ?? readAs ?? file.kind ?? "data",
    tile,
    coords,
    space,
    cell,
    verbatim: !kind && !space,
  }),
  async process({ props, readAs }) {
    const raster = await props.path.read();
    return { ...raster, kind: props.kind ?? readAs ?? props.path.kind ?? (raster.channels > 2 ? "color" : "height") };
  },
});
