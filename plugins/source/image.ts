import { axisSigns, definePlugin, type Kind, prop, type Raster } from "texmill/sdk";
import { detectCoords } from "./detect-coords.js";
import { detectTile } from "./detect-tile.js";
import { decode, ENCODINGS, type Encoding } from "./encodings.js";
import { elevationNote, georeferenceOf } from "./georeference.js";
import { findMeaning, recordedKind } from "./meaning.js";
import { kindInName } from "./names.js";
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
      description:
        "What the values mean. Default: the kind of the input that reads it, else what the file records, else what its pixels show.",
    }),
    tile: prop.tile({
      default: "none",
      auto: true,
      description: "The axes on which it wraps around. auto compares opposite edges.",
    }),
    coords: prop.coords({
      default: "auto",
      auto: true,
      description:
        "For a normal map: where its axes point. auto goes by what the file records, else its pixels, else its name, else OpenGL.",
    }),
    space: prop.choice({
      choices: ["srgb", "linear"],
      optional: true,
      description: "For a colour map: its transfer curve. Default: sRGB in integer files, linear in float files.",
    }),
    profile: prop.choice({
      choices: ["convert", "ignore"],
      optional: true,
      description:
        "For a colour map whose profile is not sRGB: convert turns its colours into sRGB. Default: ignore, with a warning.",
    }),
    cell: prop.size({
      optional: true,
      description: "For a sprite sheet: the size of a cell. Nothing bleeds between cells.",
    }),
    encoding: prop.choice({
      choices: Object.keys(ENCODINGS) as [Encoding, ...Encoding[]],
      optional: true,
      description:
        "How its channels hold a normal, a height, or a web map tile's metres. Default: what its pixels show, which is never a tile's.",
    }),
  },
  output({ props: { path: file, kind, tile, coords, space, profile, cell, encoding }, readAs }) {
    const stated = kind ?? (encoding && ENCODINGS[encoding]);
    const isTile = encoding === "terrain-rgb" || encoding === "terrarium";
    const isConverted = profile === "convert" && file.profile !== undefined;
    return {
      width: file.width,
      height: file.height,
      bits: isTile ? 32 : file.bits,
      kind: stated ?? readAs ?? recordedKind(file) ?? "data",
      tile: tile === "auto" ? "none" : tile,
      coords: coords === "auto" ? (file.coords ?? "opengl") : coords,
      space,
      cell,
      georeference: georeferenceOf(file, isTile ? encoding : undefined),
      // Normals and data keep their stored values anyway, and a copy that is not verbatim keeps their record too.
      verbatim: !stated && !space && !isConverted && file.kind !== "normal" && file.kind !== "data",
    };
  },
  async process(context) {
    const { props, readAs, output } = context;
    const file = props.path;
    const warn = (message: string) => context.warn(message, file.path);
    const note = (message: string) => context.note(message, file.path);
    const reading = readAs === "height" && elevationNote(file);
    if (reading) note(reading);
    const named = (work: () => Raster) => {
      try {
        return work();
      } catch (error) {
        context.throwIfCancelled();
        throw new Error(`${file.path.replace(/^.*[\\/]/, "")}: ${(error as Error).message}`, { cause: error });
      }
    };
    const profile =
      file.profile && props.profile !== "ignore"
        ? (await import("./profile.js")).foreignProfile(file, output.space, props.space !== undefined)
        : undefined;
    const converts = profile !== undefined && props.profile === "convert";
    const arriving = await file.stream();
    const stored = arriving.raster;

    const stated = props.kind ?? (props.encoding && ENCODINGS[props.encoding]);
    // Grey is a height unless its name, or the wish to convert its colours, says otherwise.
    const ofGrey = (): Kind => kindInName(file.path, true) ?? (converts ? "color" : "height");
    const known = stated ?? readAs ?? recordedKind(file) ?? (stored.channels === 1 ? ofGrey() : undefined);
    const isChecked = known === "normal" || (known === "height" && stored.channels > 2);
    const mayHaveHoles = file.bits === 32 || file.noData !== undefined;
    // Where nothing is to be learned from the pixels, later steps start while they are still being decoded.
    if (known && !isChecked && !mayHaveHoles && !converts && !props.encoding && props.tile !== "auto") {
      if (profile && known === "color") warn(profile.warning);
      return { ...stored, kind: known };
    }
    await arriving.whole;

    const [, , sign] = axisSigns(output.coords);
    const decoded = named(() => decode(stored, props.encoding ?? "plain", sign));
    const { raster: filled, holes } = await fillNoData(decoded, file.noData, context);
    if (holes > 0) note(`${holes} pixels have no data. They are clear, and take the nearest value.`);

    const isEncoded = props.encoding !== undefined;
    const claims = {
      file,
      stated: stated ?? (converts && filled.channels < 3 && !readAs && !file.kind ? ofGrey() : undefined),
    };
    const { kind, encoding } = findMeaning(new Pixels(filled, file.format), {
      ...claims,
      readAs,
      isEncoded,
      isFar: sign < 0,
      warn,
      note,
    });
    let raster = decode(filled, encoding ?? "plain", sign);
    if (converts && kind === "color") raster = named(() => profile.convert(filled, context.throwIfCancelled));
    else if (converts)
      warn(`Its colour profile was not applied, as it is read as ${kind}. Give kind=color to convert it.`);
    else if (profile && kind === "color") warn(profile.warning);

    const pixels = new Pixels(raster);
    const system =
      kind === "normal" && props.coords === "auto" ? detectCoords(pixels, file.path, file.coords) : undefined;
    if (system) (system.disputed ? warn : note)(system.reason);
    // The edges of a sheet say nothing of those of its cells.
    const tile = props.tile === "auto" && !props.cell ? detectTile(pixels) : undefined;
    return { ...raster, kind, tile, coords: system?.coords };
  },
});
