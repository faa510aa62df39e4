import { writePsdBuffer } from "ag-psd";
import sharp from "sharp";
import { randomRaster } from "../../support/random.js";
import { bmp, dds, exrSample, hdr, psd, tga, tiff, tiffSample } from "./builders.js";
import { paint } from "./support.js";

const picture = paint(20, 18, (x, y) => [9 * x, 14 * y, x < 9 ? 0 : x * y]);
export const { data: noise } = randomRaster(16, 16, 1, 8);
const ours = (name, write = {}) => [
  name,
  JSON.stringify(write),
  async ({ encode }) => (await encode(name, picture, { write })).bytes,
];
const bySharp = (name, options = {}) => [
  `a.${name}`,
  JSON.stringify(options),
  () => sharp(picture.data, { raw: picture }).toFormat(name, options).toBuffer(),
];
const built = (name, variant, bytes) => [name, variant, () => bytes];
const imageData = { width: 8, height: 8, data: new Uint8ClampedArray(noise) };

/** A name, a variant, and what makes its bytes, for each way in which files are decoded. */
export const FILES = [
  ours("a.tif"),
  ours("a.tif", { compression: "deflate" }),
  bySharp("tiff", { compression: "lzw" }),
  bySharp("tiff", { compression: "packbits", tile: true, tileWidth: 16, tileHeight: 16, bigtiff: true }),
  bySharp("tiff", { compression: "jpeg" }),
  built("a.tif", "palette", tiff({ width: 8, depth: 1, tags: { 262: 3, 320: [0, 9, 0, 9, 0, 9] } }, [0x5a])),
  ...["zstd", "lerc", "lerc-zstd-hole"].map((name) => built("a.tif", name, tiffSample(name))),
  built("a.asc", "grid", Buffer.from("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 30\n10 20\n30 4")),
  ours("a.tga", { compression: "rle" }),
  built("a.tga", "mapped", tga({ type: 9, width: 4, depth: 8, map: [0, 2, 16] }, [1, 2, 3, 4], [0x81, 1, 1, 0, 1])),
  ours("a.bmp"),
  built(
    "a.bmp",
    "runs",
    bmp(
      { width: 5, height: 2, depth: 4, compression: 2, extra: noise.slice(0, 64) },
      [5, 0x12, 0, 0, 0, 5, 1, 2, 3, 0, 0, 1],
    ),
  ),
  built(
    "a.bmp",
    "masks",
    bmp({ width: 4, depth: 16, compression: 3, extra: [0, 0xf8, 0, 0, 0xe0, 7, 0, 0, 31, 0, 0, 0] }, noise.slice(0, 8)),
  ),
  ours("a.exr"),
  ...["rle", "zip", "piz", "pxr24", "b44a", "dwaa", "piz-tiles", "dwab-float"].map((name) =>
    built("a.exr", name, exrSample(name)),
  ),
  built("a.hdr", "planes", hdr("-Y 1 +X 8", [2, 2, 0, 8, 136, 1, 136, 2, 2, 5, 6, 134, 7, 136, 128])),
  built("a.hdr", "pixels", hdr("-Y 2 +X 3", [9, 8, 7, 128, 1, 1, 1, 2], [9, 8, 7, 128, 1, 1, 1, 2])),
  ours("a.dds", { mipmaps: false }),
  ours("a.dds", { mipmaps: false, compression: "none" }),
  built("a.dds", "bc7", dds(16, 16, 98, noise)),
  built("a.psd", "plain", psd({ width: 4, depth: 16, mode: 1 }, noise.slice(0, 8))),
  built("a.psd", "layers", writePsdBuffer({ width: 8, height: 8, imageData, children: [{ imageData }] })),
  ...["jpeg", "webp", "gif", "avif"].map((name) => bySharp(name)),
];

/** What a mistake in a parser says, as opposed to a check. */
export const UNCHECKED =
  /Cannot read prop|is not a function|not iterable|Invalid (typed )?array|out of (range|bounds)|allocation|multiple of/;
