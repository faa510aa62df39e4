// The codecs are WebAssembly, each in a chunk of its own. A browser's own decoders give 8 bits at most, differ from one
// browser to the next, and show a cut-off file without complaint.
import type { Codecs } from "../codecs.js";
import { decodePicture, headerOf } from "./picture.js";

const PARSERS = {
  avif: async () => (await import("./read-avif.js")).parseAvif,
  gif: async () => (await import("./read-gif.js")).parseGif,
  jpeg: async () => (await import("./read-jpeg.js")).parseJpeg,
  webp: async () => (await import("./read-webp.js")).parseWebp,
};

export const codecs: Codecs = {
  readHeader: async (format, file) => headerOf((await PARSERS[format]())(await file.read())),
  async decode(format, context) {
    const picture =
      format === "tiff"
        ? await (await import("./read-tiff.js")).parseTiff(context)
        : (await PARSERS[format]())(await context.file.read());
    return decodePicture(picture, context);
  },
  encode: async (format, raster, quality) =>
    format === "jpeg"
      ? (await import("./write-jpeg.js")).encodeJpeg(raster, quality)
      : (await import("./write-webp.js")).encodeWebp(raster, quality),
};
