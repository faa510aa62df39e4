import type { ImageFile } from "../../sdk/files.js";
import type { DecodeContext } from "../../sdk/format.js";
import type { Raster } from "../../sdk/maps.js";
import { failed } from "../base/errors.js";
import { Decoding } from "../engine/decoding.js";
import { HEAVY_PIXELS } from "../engine/engine.js";
import type { InvokeContext } from "./context.js";

/** Gives a large raster as soon as its format has finished some rows, and any other once it is whole. */
export function stream(
  read: (finished: DecodeContext["finished"]) => Promise<Raster>,
  { engine, allocator }: InvokeContext,
): ReturnType<ImageFile["stream"]> {
  return new Promise((resolve, reject) => {
    let early: { raster: Raster; decoding: Decoding } | undefined;
    const finished = (raster: Raster, rows: number) => {
      const pays = engine.pool.threads > 1 && raster.width * raster.height >= HEAVY_PIXELS;
      if (!early && pays && allocator.holds(raster.data.buffer)) {
        early = { raster, decoding: new Decoding(reading) };
        allocator.expect(raster.data.buffer, early.decoding);
        resolve({ raster, whole: early.decoding.whole });
      }
      early?.decoding.reach(rows);
    };
    const reading: Promise<void> = Promise.resolve()
      .then(() => read(finished))
      .then((raster) => {
        if (early && raster.data !== early.raster.data)
          throw failed("A format finished one raster, and returned another.");
        resolve({ raster, whole: Promise.resolve() });
      });
    reading.catch(reject);
  });
}
