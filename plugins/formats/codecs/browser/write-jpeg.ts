import factory from "@jsquash/jpeg/codec/enc/mozjpeg_enc.js";
import code from "@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm";
import { defaultOptions } from "@jsquash/jpeg/meta.js";
import type { Raster } from "texmill/sdk";
import { toRgba } from "../../bit-fields.js";
import { type Encoder, emscripten, encoded } from "./emscripten.js";

const [GREY, YCBCR] = [1, 3];
/** Those of T.81, annex K, so that a quality means what it does in Node. */
const STANDARD_TABLES = 0;

const run = emscripten<Encoder>(factory, code);

export async function encodeJpeg(raster: Raster, quality = defaultOptions.quality): Promise<Uint8Array> {
  const options = {
    ...defaultOptions,
    quality,
    baseline: true,
    progressive: false,
    quant_table: STANDARD_TABLES,
    color_space: raster.channels === 1 ? GREY : YCBCR,
    auto_subsample: false,
    chroma_subsample: 1,
  };
  return encoded(await run((module) => module.encode(toRgba(raster), raster.width, raster.height, options)));
}
