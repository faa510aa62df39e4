import type { Bits, SourceFile } from "texmill/sdk";
import { hasText, readFields, viewOf } from "../bytes.js";
import { damaged, unsupported } from "../errors.js";

/** Colour modes. 0 is a bitmap, and 2 a palette. */
export const [GREY, RGB, CMYK] = [1, 3, 4];
const OTHER_MODES: Readonly<Record<number, string>> = { 7: "Multichannel", 8: "Duotone", 9: "Lab" };
const HEADER_BYTES = 26;
const PROFILE = 1039;

export async function readHeader(file: SourceFile) {
  const fields = await readFields(file, 0, HEADER_BYTES);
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

/** Finds the profile among the image resources, which follow the palette. Damage there is left for the decoder to name. */
export async function readProfile(file: SourceFile): Promise<Uint8Array | undefined> {
  const start = HEADER_BYTES + 4 + (await readFields(file, HEADER_BYTES, 4)).getUint32(0);
  const resources = await file.read(start + 4, (await readFields(file, start, 4)).getUint32(0));
  const [fields, even] = [viewOf(resources), (length: number) => length + (length % 2)];
  for (let at = 0; hasText(resources, "8BIM", at); ) {
    const data = at + 10 + even(1 + (resources[at + 6] ?? 0));
    if (data > resources.length) break;
    const length = fields.getUint32(data - 4);
    if (fields.getUint16(at + 4) === PROFILE) return resources.slice(data, data + length);
    at = data + even(length);
  }
  return undefined;
}

export type PsdHeader = Awaited<ReturnType<typeof readHeader>>;
