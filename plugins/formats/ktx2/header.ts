import * as ktx from "ktx-parse";
import type { SourceFile } from "texmill/sdk";
import { concat } from "../bytes.js";
import { damaged, unsupported } from "../errors.js";
import { blocks, depthOf, type Encoding, holdsXy, masks, samples } from "../gpu/encoding.js";
import { readRecord } from "../record.js";

/** Each encoding, with its Vulkan formats. */
const ENCODINGS: readonly (readonly [Encoding, ...number[]])[] = [
  [samples(1, 8, "unsigned"), 9, 15],
  [samples(2, 8, "unsigned"), 16, 22],
  [samples(3, 8, "unsigned"), 23, 29],
  [samples(4, 8, "unsigned"), 37, 43],
  [masks(3, 0xff0000, 0xff00, 0xff), 30, 36],
  [masks(4, 0xff0000, 0xff00, 0xff, 0xff000000), 44, 50],
  [masks(4, 0x3ff, 0xffc00, 0x3ff00000, 0xc0000000), 64],
  ...[1, 2, 3, 4].flatMap((count) => [
    [samples(count, 8, "signed"), count === 4 ? 38 : 3 + 7 * count] as const,
    [samples(count, 16, "unsigned"), 63 + 7 * count] as const,
    [samples(count, 16, "signed"), 64 + 7 * count] as const,
    [samples(count, 16), 69 + 7 * count] as const,
    [samples(count, 32), 97 + 3 * count] as const,
  ]),
  [blocks(1), 131, 132, 133, 134],
  [blocks(2), 135, 136],
  [blocks(3), 137, 138],
  [blocks(4), 139],
  [blocks(4, true), 140],
  [blocks(5), 141],
  [blocks(5, true), 142],
  [blocks(6), 143],
  [blocks(6, true), 144],
  [blocks(7), 145, 146],
];
/** BC1 whose fourth colour is black, and not clear. */
const OPAQUE_BC1 = [131, 132];
/** By a Basis file's colour model and the types of its channels: where they are once it is transcoded. */
const BASIS_ORDERS: Readonly<Record<string, string>> = {
  ...{ "163 0": "rgb", "163 0 15": "rgba", "163 3": "r", "163 3 15": "ra", "163 3 4": "ra0" },
  ...{ "166 0": "rgb", "166 3": "rgba", "166 4": "r", "166 5": "ra0", "166 6": "rg0" },
};
const REMEDY = "Save it as UASTC, ETC1S, BC1 to BC7, or plain RGBA.";

function parse(bytes: Uint8Array): ktx.KTX2Container {
  try {
    return ktx.read(bytes);
  } catch {
    throw damaged("It is cut off, or its header points outside it.");
  }
}

/** Describes the largest level of the first image. A Basis file has no `encoding`. */
export async function readHeader(file: SourceFile) {
  // The parser would read on into whatever shares the buffer.
  const bytes = concat([await file.read()]);
  const container = parse(bytes);
  const {
    vkFormat,
    keyValue,
    dataFormatDescriptor: [descriptor],
  } = container;
  const { colorModel, samples: channels, transferFunction, flags } = descriptor as NonNullable<typeof descriptor>;
  const text = (key: string) => (typeof keyValue[key] === "string" ? keyValue[key] : "");
  const encoding = ENCODINGS.find(([, ...formats]) => formats.includes(vkFormat))?.[0];
  const types = channels.map(({ channelType }) => channelType & 15);
  const basisOrder = vkFormat === 0 ? BASIS_ORDERS[[colorModel, ...types].join(" ")] : undefined;
  if (!encoding && !basisOrder)
    throw unsupported(vkFormat === 0 ? `the colour model ${colorModel}` : `Vulkan format ${vkFormat}`, REMEDY);
  const isXy = encoding ? holdsXy(encoding) : Boolean(basisOrder?.endsWith("0"));
  const swizzle =
    /^[rgba01]{4}$/.test(text("KTXswizzle")) && text("KTXswizzle") !== "rgba" ? text("KTXswizzle") : undefined;
  return {
    ...{ bytes, container, encoding, isXy, width: container.pixelWidth, height: container.pixelHeight || 1 },
    bits: encoding ? depthOf(encoding) : 8,
    order:
      basisOrder ??
      swizzle?.replace(/^(.)\1\1/, "$1").replace(/(?<=.)1$/, "") ??
      (OPAQUE_BC1.includes(vkFormat) ? "rgb" : undefined),
    kind: transferFunction === ktx.KHR_DF_TRANSFER_SRGB ? ("color" as const) : isXy ? ("normal" as const) : undefined,
    ...readRecord(text("KTXwriter")),
    isMirrored: text("KTXorientation")[0] === "l",
    isFlipped: text("KTXorientation")[1] === "u",
    associated: (flags & ktx.KHR_DF_FLAG_ALPHA_PREMULTIPLIED) !== 0,
  };
}
