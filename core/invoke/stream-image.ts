import type { ImageFile } from "../../sdk/files.js";
import type { DecodeContext } from "../../sdk/format.js";
import type { Raster } from "../../sdk/maps.js";
import { failed } from "../base/errors.js";
import { bytesOf, Decoding, rowBytesOf } from "../engine/decoding.js";
import { HEAVY_PIXELS } from "../engine/field.js";
import type { InvokeContext } from "./context.js";

export type RowSink = Pick<DecodeContext, "finished" | "append">;

function checkRows(raster: Raster, rows: Uint8Array, written: number): void {
  if (
    !(rows instanceof Uint8Array) ||
    rows.length % rowBytesOf(raster) ||
    written + rows.length > raster.data.byteLength
  )
    throw new RangeError("append needs a Uint8Array of whole rows, and no more than the raster has.");
}

/** Fills a raster that nothing reads before it is whole. With `write`, rows go there instead. */
export function plainSink(write?: (raster: Raster, rows: Uint8Array) => Promise<void> | undefined): RowSink {
  let written = 0;
  return {
    finished() {},
    async append(raster, rows) {
      checkRows(raster, rows, written);
      await (write?.(raster, rows) ?? bytesOf(raster).set(rows, written));
      written += rows.length;
    },
  };
}

/** Gives a large raster as soon as its format has finished some rows, and any other once it is whole. */
export function stream(
  read: (rows: RowSink) => Promise<Raster>,
  { allocator }: InvokeContext,
): ReturnType<ImageFile["stream"]> {
  return new Promise((resolve, reject) => {
    let early: { raster: Raster; decoding: Decoding } | undefined;
    const decodingOf = (raster: Raster, isAppended: boolean) => {
      if (!early && raster.width * raster.height >= HEAVY_PIXELS && allocator.holds(raster.data.buffer)) {
        const decoding = new Decoding(raster, reading, isAppended);
        early = { raster, decoding };
        allocator.expect(raster.data.buffer, decoding);
        resolve({
          raster,
          // Whoever asks for it will look at every row.
          get whole() {
            return decoding.release();
          },
        });
      }
      return early?.decoding;
    };
    const sink: RowSink = {
      ...plainSink((raster, rows) => decodingOf(raster, true)?.append(rows)),
      finished: (raster, rows) => decodingOf(raster, false)?.reach(rows),
    };
    const reading: Promise<void> = Promise.resolve()
      .then(() => read(sink))
      .then((raster) => {
        if (early && raster.data !== early.raster.data)
          throw failed("A format finished one raster, and returned another.");
        resolve({ raster, whole: Promise.resolve() });
      });
    reading.catch(reject);
  });
}
