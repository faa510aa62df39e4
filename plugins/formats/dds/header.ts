// By Microsoft's reference for DDS_HEADER, DDS_HEADER_DXT10 and DXGI_FORMAT.
import type { SourceFile } from "texmill/sdk";
import { bytesOf, readFields, textOf } from "../bytes.js";
import { cutOff, unsupported } from "../errors.js";
import { blocks, depthOf, type Encoding, holdsXy, masks, rowsOf, samples } from "../gpu/encoding.js";
import { readRecord } from "../record.js";
import { HAS_ALPHA, HAS_CODE, HEADER_BYTES, IS_ALPHA, IS_GREY, IS_RGB, RESERVED } from "./encode.js";

/** Each encoding, with its DXGI formats, and its older codes and Direct3D 9 numbers. */
const ENCODINGS: readonly (readonly [Encoding, number[], ...(string | number)[]])[] = [
  [blocks(1), [70, 71, 72], "DXT1"],
  [blocks(2), [73, 74, 75], "DXT2", "DXT3"],
  [blocks(3), [76, 77, 78], "DXT4", "DXT5", "RXGB"],
  [blocks(4), [79, 80], "ATI1", "BC4U"],
  [blocks(4, true), [81], "BC4S"],
  [blocks(5), [82, 83], "ATI2", "BC5U"],
  [blocks(5, true), [84], "BC5S"],
  [blocks(6), [94, 95]],
  [blocks(6, true), [96]],
  [blocks(7), [97, 98, 99]],
  [samples(4, 32), [2], 116],
  [samples(3, 32), [6]],
  [samples(2, 32), [16], 115],
  [samples(1, 32), [41], 114],
  [samples(4, 16), [10], 113],
  [samples(2, 16), [34], 112],
  [samples(1, 16), [54], 111],
  [samples(4, 16, "unsigned"), [11], 36],
  [samples(4, 16, "signed"), [13], 110],
  [samples(2, 16, "signed"), [37]],
  [samples(1, 16, "signed"), [58]],
  [samples(4, 8, "signed"), [31]],
  [samples(2, 8, "signed"), [51], 117],
  [samples(1, 8, "signed"), [63]],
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
const [CUBE, VOLUME, IS_SIGNED] = [0x200, 0x200000, 0x80000];
/** V8U8, V16U16 and Q8W8V8U8, by their depth and masks. */
const SIGNED: Readonly<Record<string, Encoding>> = {
  [[16, 0xff, 0xff00, 0, 0].join()]: samples(2, 8, "signed"),
  [[32, 0xffff, 0xffff0000, 0, 0].join()]: samples(2, 16, "signed"),
  [[32, 0xff, 0xff00, 0xff0000, 0xff000000].join()]: samples(4, 8, "signed"),
};
const REMEDY = "Save it as BC1 to BC7, or plain RGBA.";

function encodingOf(header: DataView, code: string, dxgi: number | undefined): Encoding {
  const [flags, number, depth] = [header.getUint32(80, true), header.getUint32(84, true), header.getUint32(88, true)];
  if (flags & HAS_CODE) {
    const found = ENCODINGS.find(([, formats, ...codes]) =>
      dxgi === undefined ? codes.includes(code) || codes.includes(number) : formats.includes(dxgi),
    );
    if (found) return found[0];
    if (dxgi === undefined) throw unsupported(`the format ${/^\w+/.exec(code)?.[0] ?? number}`, REMEDY);
    throw unsupported(`DXGI format ${dxgi}`, REMEDY);
  }
  const [red = 0, green = 0, blue = 0, alpha = 0] = [92, 96, 100, 104].map((offset) => header.getUint32(offset, true));
  const signed = flags & IS_SIGNED ? SIGNED[[depth, red, green, blue, alpha].join()] : undefined;
  if (signed) return signed;
  if (!(flags & (IS_RGB | IS_GREY | IS_ALPHA)) || ![8, 16, 24, 32].includes(depth)) {
    throw unsupported("a palette, YUV, or a mix of signed and unsigned channels", REMEDY);
  }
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
  const { rows, rowBytes } = rowsOf(encoding, width, height);
  const [start, length] = [HEADER_BYTES + (extension?.byteLength ?? 0), rows * rowBytes];
  if (start + length > file.length) throw cutOff();
  // Doom 3 keeps a normal's X there, where BC3 is the most exact.
  const isRedInAlpha = code === "RXGB";
  return {
    ...{ width, height, bits: depthOf(encoding), encoding, start, length, isRedInAlpha },
    kind: holdsXy(encoding) || isRedInAlpha ? ("normal" as const) : undefined,
    ...readRecord(textOf(bytesOf(header), ...RESERVED)),
    several: (header.getUint32(112, true) & (CUBE | VOLUME)) !== 0 || (extension?.getUint32(12, true) ?? 1) > 1,
    associated: code === "DXT2" || code === "DXT4" || ((extension?.getUint32(16, true) ?? 0) & 7) === 2,
  };
}
