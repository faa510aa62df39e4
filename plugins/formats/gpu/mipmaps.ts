import { linearToSrgb, type Raster, srgbToLinear } from "texmill/sdk";
import { keepCoverage } from "./coverage.js";
import type { MipmapContext } from "./declaration.js";
import { halve } from "./halve.js";
import { storeNormal } from "./normal.js";
import { roughen } from "./roughness.js";

const SRGB_STEPS = 16383;

/** The image, and with `mipmaps` each level below it, in memory that tasks share. Each is made from the unrounded one before. */
export async function levelsOf(context: MipmapContext): Promise<Raster[]> {
  const { image, props, createArray, throwIfCancelled } = context;
  const { kind, space, channels } = image;
  const [isNormal, isSrgb] = [kind === "normal" && channels > 2, kind === "color" && space === "srgb"];
  const hasAlpha = channels % 2 === 0;
  const [storeRoughness, top] = [roughen(context), await context.raster()];
  if (!props.mipmaps) return [top];
  const storeAlpha = hasAlpha && props.alphaCutoff ? keepCoverage(top, props.alphaCutoff) : undefined;
  const meanings = Float32Array.from({ length: 256 }, (_, byte) =>
    isNormal ? byte / 127.5 - 1 : isSrgb ? srgbToLinear(byte / 255) : byte / 255,
  );
  const srgb = Uint8Array.from(
    { length: isSrgb ? SRGB_STEPS + 1 : 0 },
    (_, step) => 255 * linearToSrgb(step / SRGB_STEPS) + 0.5,
  );

  const levels = [top];
  for (let above = top; above.width * above.height > 1; ) {
    // In a data map, alpha is one more channel and hides nothing.
    const level = halve(above, meanings, hasAlpha && kind === "color", throwIfCancelled);
    const { data } = level;
    const bytes = createArray(Uint8Array, data.length);
    for (let at = 0; at < data.length; at += channels) {
      if (isNormal) storeNormal(data[at] as number, data[at + 1] as number, data[at + 2] as number, bytes, at);
      for (let channel = isNormal ? 3 : 0; channel < channels; channel++) {
        const value = data[at + channel] as number;
        const isCurved = isSrgb && !(hasAlpha && channel === channels - 1);
        bytes[at + channel] = isCurved ? (srgb[Math.round(value * SRGB_STEPS)] as number) : 255 * value + 0.5;
      }
    }
    storeAlpha?.(data, bytes);
    storeRoughness?.(level, bytes);
    levels.push({ ...level, data: bytes });
    above = level;
  }
  return levels;
}
