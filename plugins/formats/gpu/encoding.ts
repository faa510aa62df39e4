import type { Bits } from "texmill/sdk";
import { depthOfMasks } from "../bit-fields.js";

type Version = 1 | 2 | 3 | 4 | 5 | 6 | 7;

/** How pixels are stored. `bytes` are those of a pixel, or of a block of 4x4. */
export type Encoding = { readonly bytes: number } & (
  | { readonly type: "blocks"; readonly version: Version; readonly signed: boolean }
  | { readonly type: "masks"; readonly masks: readonly number[] }
  | { readonly type: "samples"; readonly channels: number; readonly number: "float" | "unsigned" | "signed" }
);

export const blocks = (version: Version, signed = false): Encoding => ({
  type: "blocks",
  version,
  signed,
  bytes: version === 1 || version === 4 ? 8 : 16,
});
export const masks = (bytes: number, ...list: number[]): Encoding => ({ type: "masks", bytes, masks: list });
export const samples = (
  channels: number,
  bits: number,
  number: "float" | "unsigned" | "signed" = "float",
): Encoding => ({
  type: "samples",
  channels,
  number,
  bytes: (channels * bits) / 8,
});

export function depthOf(encoding: Encoding): Bits {
  if (encoding.type === "blocks") return encoding.version === 6 ? 32 : 8;
  if (encoding.type === "masks") return depthOfMasks(encoding.masks);
  return encoding.number === "float" ? 32 : encoding.bytes === encoding.channels ? 8 : 16;
}

/** BC5 and pairs of signed values hold a normal's X and Y, unless the file says otherwise. */
export const holdsXy = (encoding: Encoding): boolean =>
  encoding.type === "blocks"
    ? encoding.version === 5
    : encoding.type === "samples" && encoding.number === "signed" && encoding.channels === 2;

/** The rows of pixels or of blocks in an image, and the bytes in each. */
export function rowsOf(encoding: Encoding, width: number, height: number) {
  const side = encoding.type === "blocks" ? 4 : 1;
  return { rows: Math.ceil(height / side), rowBytes: Math.ceil(width / side) * encoding.bytes };
}
