import type { DecodeContext, Raster } from "texmill/sdk";
import { unassociate } from "../alpha.js";
import { readExactly } from "../bytes.js";
import { decodePixels, rebuildZ, swizzle } from "../gpu/decode.js";
import { holdsXy } from "../gpu/encoding.js";
import { readHeader } from "./header.js";

export async function decodeDds(context: DecodeContext): Promise<Raster> {
  const { encoding, start, length, several, associated, isRedInAlpha, kind } = await readHeader(context.file);
  if (several) context.warn("It is a cube, a volume or an array, of which the first image was read.");
  const raster = await decodePixels(await readExactly(context.file, start, length), encoding, context);
  if (holdsXy(encoding) && kind === "normal") rebuildZ(raster);
  if (associated && raster.channels === 4) unassociate(raster);
  return isRedInAlpha ? swizzle(raster, "agb", context) : raster;
}
