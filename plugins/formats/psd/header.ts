import type { Bits, SourceFile } from "texmill/sdk";
import { readFields } from "../bytes.js";
import { damaged, unsupported } from "../errors.js";

/** Colour modes. 0 is a bitmap, and 2 a palette. */
export const [GREY, RGB, CMYK] = [1, 3, 4];
const OTHER_MODES: Readonly<Record<number, string>> = { 7: "Multichannel", 8: "Duotone", 9: "Lab" };

export async function readHeader(file: SourceFile) {
  const fields = await readFields(file, 0, 26);
  const [depth, mode] = [fields.getUint16(22), fields.getUint16(24)];
  if (mode > CMYK) throw unsupported(`the colour mode ${OTHER_MODES[mode] ?? mode}`, "Convert it to RGB or Grayscale.");
  if (![1, 8, 16, 32].includes(depth)) throw damaged(`It claims ${depth} bits a channel.`);
  return {
    width: fields.getUint32(18),
    height: fields.getUint32(14),
    bits: Math.max(8, depth) as Bits,
    depth,
    mode,
    channels: fields.getUint16(12),
    large: fields.getUint16(4) === 2,
  };
}

export type PsdHeader = Awaited<ReturnType<typeof readHeader>>;
