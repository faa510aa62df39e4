import type { DecodeContext, ImageFile } from "../../sdk/format.js";
import type { Raster } from "../../sdk/maps.js";
import { Arrival } from "../engine/arrival.js";
import { HEAVY_PIXELS } from "../engine/engine.js";
import { failed } from "../errors.js";
import type { RunContext } from "../run/context.js";

/** Gives a large raster as soon as its format has finished some rows, and any other once it is whole. */
export function stream(
  read: (finished: DecodeContext["finished"]) => Promise<Raster>,
  { engine, lease }: RunContext,
): ReturnType<ImageFile["stream"]> {
  return new Promise((resolve, reject) => {
    let early: { raster: Raster; arrival: Arrival } | undefined;
    const finished = (raster: Raster, rows: number) => {
      const pays = engine.pool.threads > 1 && raster.width * raster.height >= HEAVY_PIXELS;
      if (!early && pays && lease.holds(raster.data.buffer)) {
        early = { raster, arrival: new Arrival(decoding) };
        lease.expect(raster.data.buffer, early.arrival);
        resolve({ raster, whole: early.arrival.whole });
      }
      early?.arrival.reach(rows);
    };
    const decoding: Promise<void> = Promise.resolve()
      .then(() => read(finished))
      .then((raster) => {
        if (early && raster.data !== early.raster.data)
          throw failed("A format finished one raster, and returned another.");
        resolve({ raster, whole: Promise.resolve() });
      });
    decoding.catch(reject);
  });
}
