import type { DescribedRaster } from "../../sdk/maps.js";
import type { Plugin } from "../../sdk/plugin.js";
import { bitsOf } from "../engine/samples.js";
import { checkRaster } from "../files/read-image.js";
import type { Step } from "./steps.js";

/** The step for a map that the caller gives as an array. Like a file, it takes the kind that reads it. */
export function suppliedStep(map: string, raster: DescribedRaster): Step {
  const plugin: Plugin = {
    id: "array",
    version: 1,
    description: "A map given as a typed array.",
    output({ readAs }) {
      checkRaster(raster);
      const { width, height, channels, data, coords, space, tile, cell } = raster;
      const kind = raster.kind ?? readAs ?? (channels > 2 ? "color" : "height");
      return {
        width,
        height,
        kind,
        coords,
        space,
        tile,
        cell,
        bits: raster.bits ?? bitsOf(data),
        verbatim: !raster.kind,
      };
    },
    process: () => ({ width: raster.width, height: raster.height, channels: raster.channels, data: raster.data }),
  };
  return { map, path: ["maps", map], plugin, props: {}, inputs: {} };
}
