import { definePlugin, prop } from "texmill/sdk";
import { detectCoords } from "./detect-coords.js";
import { detectKind, doubtKind } from "./detect-kind.js";
import { detectTile } from "./detect-tile.js";
import { decodeElevation } from "./elevation-tiles.js";
import { fillNoData } from "./no-data.js";
import { Pixels } from "./pixels.js";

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
      description: "What the values mean. Default: the kind of the input that reads it, or else what its pixels show.",
    }),
    tile: prop.tile({
      default: "none",
      auto: true,
      description: "The axes on which it wraps around. auto compares opposite edges.",
    }),
    coords: prop.coords({
      default: "auto",
      auto: true,
      description: "For a normal map: where its axes point. auto goes by its pixels, else its name, else OpenGL.",
    }),
    space: prop.choice({
      choices: ["srgb", "linear"],
      optional: true,
      description: "For a colour map: its transfer curve. Default: sRGB in integer files, linear in float files.",
    }),
    cell: prop.size({
      optional: true,
      description: "For a sprite sheet: the size of a cell. Nothing bleeds between cells.",
    }),
    encoding: prop.choice({
      choices: ["terrain-rgb", "terrarium"],
      optional: true,
      description: "For a web map tile: how its colours hold metres.",
    }),
  },
  output: ({ props: { path: file, kind, tile, coords, space, cell, encoding }, readAs }) => ({
    width: file.width,
    height: file.height,
    bits: encoding ? 32 : file.bits,
    kind: kind ?? (encoding && "height") ?? readAs ?? file.kind ?? "data",
    tile: tile === "auto" ? "none" : tile,
    coords: coords === "auto" ? "opengl" : coords,
    space,
    cell,
    verbatim: !kind && !space,
  }),
  async process(context) {
    const { props, readAs, output, note, warn } = context;
    const file = props.path;
    const { raster: stored, whole } = await file.stream();
    const known = props.kind ?? readAs ?? file.kind;
    const isChecked = known === "normal" || (known === "height" && stored.channels > 2);
    const mayHaveHoles = file.bits === 32 || file.noData !== undefined;
    // Where nothing is to be learned from the pixels, later steps start while they are still being decoded.
    if (known && !isChecked && !mayHaveHoles && !props.encoding && props.tile !== "auto") return stored;
    await whole;

    const decoded = props.encoding ? decodeElevation(stored, props.encoding) : stored;
    const { raster, holes } = await fillNoData(decoded, file.noData, context);
    if (holes > 0) note(`${holes} pixels have no data. They are clear, and take the nearest value.`, file.path);

    const pixels = new Pixels(raster);
    const kind = (props.kind ?? props.encoding ?? readAs ?? file.kind) ? output.kind : detectKind(pixels, file.path);
    // A stated kind is taken at its word, unless it cannot be.
    const isAssumed = readAs === kind && !props.kind;
    const doubt = (isAssumed || pixels.colors < 3) && doubtKind(pixels, kind);
    if (doubt) warn(doubt, file.path);
    const system = kind === "normal" && props.coords === "auto" ? detectCoords(pixels, file.path) : undefined;
    if (system) (system.disputed ? warn : note)(system.reason, file.path);
    // The edges of a sheet say nothing of those of its cells.
    const tile = props.tile === "auto" && !props.cell ? detectTile(pixels) : undefined;
    return { ...raster, kind, tile, coords: system?.coords };
  },
});
