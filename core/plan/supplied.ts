import type { DescribedRaster, Samples } from "../../sdk/maps.js";
import type { Plugin } from "../../sdk/plugin.js";
import { bitsOf, checkRaster } from "../base/samples.js";
import { ARRAY_PLUGIN } from "../base/wording.js";
import type { Step } from "./step.js";

/** A map from the caller. Its samples may also be those of a canvas. */
export type SuppliedMap = Omit<DescribedRaster, "data"> & { readonly data: Samples | Uint8ClampedArray };

/** The step for a map that the caller gives as an array. Like a file, it takes the kind that reads it. */
export function suppliedStep(map: string, given: SuppliedMap): Step {
  const samples = given?.data;
  const isClamped = samples instanceof Uint8ClampedArray;
  const data = isClamped ? new Uint8Array(samples.buffer, samples.byteOffset, samples.length) : samples;
  const raster = { ...given, data };
  const plugin: Plugin = {
    id: ARRAY_PLUGIN,
    version: 1,
    description: "A map given as a typed array.",
    output({ readAs }) {
      checkRaster(raster);
      const { width, height, channels, data, coords, space, tile, cell, georeference } = raster;
      const kind = raster.kind ?? readAs ?? (channels > 2 ? "color" : "height");
      return {
        width,
        height,
        kind,
        coords,
        space,
        tile,
        cell,
        georeference,
        bits: raster.bits ?? bitsOf(data),
        verbatim: !raster.kind,
      };
    },
    process: () => ({ width: raster.width, height: raster.height, channels: raster.channels, data: raster.data }),
  };
  return { map, path: ["maps", map], base: "", plugin, props: {}, inputs: {} };
}
