import { defineFormat, type Georeference } from "texmill/sdk";
import { bytesOf, readExactly } from "./bytes.js";
import { damaged } from "./errors.js";
import { GROUNDS } from "./ground.js";
import { swapBytes } from "./swap-bytes.js";

const VOID = -32768;
const HIGHEST = 32767;

/** GeoTIFF's keys for longitude and latitude on WGS 84, with samples at points. */
const WGS_84 = { directory: [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 2, 2048, 0, 1, 4326], doubles: [], text: "" };

/** A name such as N44W072 gives the south-west sample, and the outer samples lie one degree apart. */
function placeOf(name: string, side: number): Georeference | undefined {
  const [, northward, latitude, eastward, longitude] =
    /(?<![a-z\d])([ns])(\d\d)_?([ew])(\d{3})(?!\d)/.exec(name.toLowerCase()) ?? [];
  const [south, west] = [
    Number(latitude) * (northward === "s" ? -1 : 1),
    Number(longitude) * (eastward === "w" ? -1 : 1),
  ];
  if (!(south >= -90 && south < 90 && Math.abs(west) <= 180 && side > 1)) return undefined;
  const step = 1 / (side - 1);
  return {
    width: side,
    height: side,
    transform: [west - step / 2, step, 0, south + 1 + step / 2, 0, -step],
    ground: GROUNDS.degrees,
    elevation: { scale: 1, offset: 0, unit: 1 },
    geoKeys: WGS_84,
  };
}

export default defineFormat({
  id: "hgt",
  version: 1,
  description: "An SRTM tile: a square of elevations in whole metres.",
  extensions: [".hgt"],
  read: {
    header({ file }) {
      const side = Math.sqrt(file.length / 2);
      if (!Number.isInteger(side)) throw damaged(`Its ${file.length} bytes are not a square of 16-bit samples.`);
      return {
        width: side,
        height: side,
        bits: 32,
        kind: "height",
        noData: VOID,
        georeference: placeOf(file.name, side),
      };
    },
    async decode({ file, createRaster }) {
      const { buffer, byteOffset } = swapBytes(await readExactly(file, 0, file.length), 2);
      const raster = createRaster(1);
      raster.data.set(new Int16Array(buffer, byteOffset, raster.data.length));
      return raster;
    },
  },
  write: {
    bits: [32],
    channels: [1, 2],
    async encode({ image: { width, height, channels }, raster, warn }) {
      if (width !== height) {
        throw new Error(`An SRTM tile is square, but the map is ${width}x${height}. Resize it, or save it as .tif.`);
      }
      const { data } = await raster();
      const metres = new Int16Array(width * height);
      let largest = 0;
      for (let index = 0; index < metres.length; index++) {
        const value = data[index * channels] as number;
        const missing = Number.isNaN(value) || value === VOID || (channels === 2 && data[2 * index + 1] === 0);
        metres[index] = missing ? VOID : Math.max(-HIGHEST, Math.min(HIGHEST, Math.round(value)));
        if (!missing) largest = Math.max(largest, Math.abs(value));
      }
      if (largest > HIGHEST) warn(`Elevations beyond ${HIGHEST} m were cut off. Save as .tif to keep them.`);
      if (largest > 0 && largest <= 1) warn("It stores whole metres, and no height is above 1. Scale them first.");
      return swapBytes(bytesOf(metres), 2);
    },
  },
});
