// By Microsoft's reference for DDS_HEADER, DDS_HEADER_DXT10 and DXGI_FORMAT.
import type { Bits, SourceFile } from "texmill/sdk";
import { depthOfMasks } from "../bit-fields.js";
import { bytesOf, readFields, textOf } from "../bytes.js";
import { cutOff, unsupported } from "../errors.js";
import { readRecord } from "../record.js";
import { HAS_ALPHA, HAS_CODE, HEADER_BYTES, IS_ALPHA, IS_GREY, IS_RGB, RESERVED } from "./encode.js";

/** How pixels are stored. `bytes` are those of a pixel, or of a block of 4x4. */
export type Encoding = { readonly bytes: number } & (
  | { readonly type: "blocks"; readonly version: 1 | 2 | 3 | 4 | 5 | 7; readonly signed: boolean }
  | { readonly type: "masks"; readonly masks: readonly number[] }
  | { readonly type: "samples"; readonly channels: number; readonly float: boolean }
);

const blocks = (version: 1 | 2 | 3 | 4 | 5 | 7, signed = false): Encoding => ({
  type: "blocks",
  version,
  signed,
  bytes: version === 1 || version === 4 ? 8 : 16,
});
const masks = (bytes: number, ...list: number[]): Encoding => ({ type: "masks", bytes, masks: list });
const samples = (channels: number, bits: number, float = true): Encoding => ({
  type: "samples",
  channels,
  float,
  bytes: (channels * bits) / 8,
});

/** Each encoding, with its DXGI formats, and its older codes and Direct3D 9 numbers. */
const ENCODINGS: readonly (readonly [Encoding, number[], ...(string | number)[]])[] = [
  [blocks(1), [70, 71, 72], "DXT1"],
  [blocks(2), [73, 74, 75], "DXT2", "DXT3"],
  [blocks(3), [76, 77, 78], "DXT4", "DXT5"],
  [blocks(4), [79, 80], "ATI1", "BC4U"],
  [blocks(4, true), [81], "BC4S"],
  [blocks(5), [82, 83], "ATI2", "BC5U"],
  [blocks(5, true), [84], "BC5S"],
  [blocks(7), [97, 98, 99]],
  [samples(4, 32), [2], 116],
  [samples(3, 32), [6]],
  [samples(2, 32), [16], 115],
  [samples(1, 32), [41], 114],
  [samples(4, 16), [10], 113],
  [samples(2, 16), [34], 112],
  [samples(1, 16), [54], 111],
  [samples(4, 16, false), [11], 36],
  [masks(4, 0x3ff, 0xffc00, 0x3ff00000, 0xc0000000), [24]],
  [masks(4, 0xff, 0xff00, 0xff0000, 0xff000000), [27, 28, 29]],
  [masks(4, 0xff0000, 0xff00, 0xff, 0xff000000), [87, 90, 91]],
  [masks(4, 0xff0000, 0xff00, 0xff), [88, 92, 93]],
  [masks(4, 0xffff, 0xffff0000, 0), [35]],
  [masks(2, 0xff, 0xff00, 0), [49]],
  [masks(2, 0xffff), [56]],
  [masks(2, 0xf800, 0x7e0, 0x1f), [85]],
  [masks(2, 0x7c00, 0x3e0, 0x1f, 0x8000), [86]],
  [masks(2, 0xf00, 0xf0, 0xf, 0xf000), [115]],
  [masks(1, 0xff), [60, 61, 65]],
];
const [CUBE, VOLUME] = [0x200, 0x200000];
const REMEDY = "Save it as BC1 to BC5, BC7, or plain RGBA.";

function encodingOf(header: DataView, code: string, dxgi: number | undefined): Encoding {
  const [flags, number, depth] = [header.getUint32(80, true), header.getUint32(84, true), header.getUint32(88, true)];
  if (flags & HAS_CODE) {
    const found = ENCODINGS.find(([, formats, ...codes]) =>
      dxgi === undefined ? codes.includes(code) || codes.includes(number) : formats.includes(dxgi),
    );
    if (found) return found[0];
    if (dxgi === undefined) throw unsupported(`the format ${/^\w+/.exec(code)?.[0] ?? number}`, REMEDY);
    throw unsupported([94, 95, 96].includes(dxgi) ? "BC6H" : `DXGI format ${dxgi}`, REMEDY);
  }
  if (!(flags & (IS_RGB | IS_GREY | IS_ALPHA)) || ![8, 16, 24, 32].includes(depth)) {
    throw unsupported("a palette, YUV or signed pixels", REMEDY);
  }
  const [red = 0, green = 0, blue = 0, alpha = 0] = [92, 96, 100, 104].map((offset) => header.getUint32(offset, true));
  if (!(flags & (IS_RGB | IS_GREY))) return masks(depth / 8, alpha);
  // Some writers give grey the masks of wider pixels.
  const fits = (mask: number) => mask > 0 && mask < 2 ** depth;
  const hasAlpha = (flags & HAS_ALPHA) !== 0 && alpha !== 0;
  const grey = fits(red) ? red : hasAlpha ? 0xff : 2 ** depth - 1;
  const colors = flags & IS_GREY || (green | blue) === 0 ? [grey] : [red, green, blue];
  const alphas = hasAlpha && fits(alpha) ? [alpha] : hasAlpha && flags & IS_GREY && depth === 16 ? [0xff00] : [];
  return masks(depth / 8, ...colors, ...alphas);
}

/** Describes the largest level of the first image. */
export async function readHeader(file: SourceFile) {
  const header = await readFields(file, 0, HEADER_BYTES);
  const [height, width, code] = [
    header.getUint32(12, true),
    header.getUint32(16, true),
    textOf(bytesOf(header), 84, 88),
  ];
  const extension = code === "DX10" ? await readFields(file, HEADER_BYTES, 20) : undefined;
  const encoding = encodingOf(header, code, extension?.getUint32(0, true));
  const side = encoding.type === "blocks" ? 4 : 1;
  const [start, rowBytes] = [HEADER_BYTES + (extension?.byteLength ?? 0), Math.ceil(width / side) * encoding.bytes];
  if (start + rowBytes * Math.ceil(height / side) > file.length) throw cutOff();
  const bits: Bits =
    encoding.type === "blocks"
      ? 8
      : encoding.type === "masks"
        ? depthOfMasks(encoding.masks)
        : encoding.float
          ? 32
          : 16;
  return {
    ...{ width, height, bits, encoding, start, rowBytes },
    kind: encoding.type === "blocks" && encoding.version === 5 ? ("normal" as const) : undefined,
    ...readRecord(textOf(bytesOf(header), ...RESERVED)),
    several: (header.getUint32(112, true) & (CUBE | VOLUME)) !== 0 || (extension?.getUint32(12, true) ?? 1) > 1,
    associated: code === "DXT2" || code === "DXT4" || ((extension?.getUint32(16, true) ?? 0) & 7) === 2,
  };
}
