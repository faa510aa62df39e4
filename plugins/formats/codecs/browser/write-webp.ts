import factory from "@jsquash/webp/codec/enc/webp_enc_simd.js";
import code from "@jsquash/webp/codec/enc/webp_enc_simd.wasm";
import { defaultOptions } from "@jsquash/webp/meta.js";
import type { Raster } from "texmill/sdk";
import { toRgba } from "../../bit-fields.js";
import { type Encoder, emscripten, encoded } from "./emscripten.js";

const run = emscripten<Encoder>(factory, code);

export async function encodeWebp(raster: Raster, quality: number | undefined): Promise<Uint8Array> {
  const mode = quality === undefined ? { lossless: 1 } : { quality, use_sharp_yuv: 1 };
  const options = { ...defaultOptions, ...mode, exact: 1 };
  return encoded(await run((module) => module.encode(toRgba(raster), raster.width, raster.height, options)));
}
