import { writePsdBuffer } from "ag-psd";
import { describe, expect, test } from "vitest";
import { big, bmp, hdr, join, little, psd, tga } from "./builders.js";
import { formats, worst } from "./support.js";

const reads = (name, cases) =>
  test.each(cases)("%s", async (_, bytes, expected, bits = 8) => {
    expect(await (await formats()).samples(name, bytes, bits)).toEqual(expected);
  });

describe("TGA", () => {
  const corner = (descriptor) => tga({ type: 3, width: 2, height: 2, depth: 8, descriptor }, [1, 2, 3, 4]);
  const associated = join(Buffer.alloc(494), [4], little(4, 22, 0), "TRUEVISION-XFILE.\0");
  reads("a.tga", [
    ["from the bottom left", corner(0), [3, 4, 1, 2]],
    ["from the bottom right", corner(16), [4, 3, 2, 1]],
    ["from the top right", corner(48), [2, 1, 4, 3]],
    ["a run across rows", tga({ type: 11, width: 2, height: 2, depth: 8 }, [0x82, 7, 0, 9]), [7, 7, 7, 9]],
    [
      "a map that starts at 5",
      tga({ type: 1, width: 2, depth: 8, map: [5, 2, 24] }, [1, 2, 3, 4, 5, 6], [6, 5]),
      [6, 5, 4, 3, 2, 1],
    ],
    [
      "16 bits with alpha",
      tga({ type: 2, width: 2, depth: 16, descriptor: 33 }, little(2, 0xfc00, 0x1f)),
      [255, 0, 0, 255, 0, 0, 255, 0],
    ],
    ["grey with alpha", tga({ type: 3, width: 1, depth: 16, descriptor: 40 }, [9, 8]), [9, 8]],
    ["a spare fourth byte", tga({ type: 2, width: 1, depth: 32 }, [1, 2, 3, 0]), [3, 2, 1]],
    [
      "associated alpha",
      tga({ type: 2, width: 1, depth: 32, descriptor: 40 }, [1, 2, 3, 51], associated),
      [15, 10, 5, 51],
    ],
  ]);
});

describe("BMP", () => {
  const extra = little(4, 0, 0x0a0a0a, 0x141414, 0x1e1e1e);
  reads("a.bmp", [
    ["1 bit", bmp({ width: 2, depth: 1, extra: little(4, 0x010203, 0x040506) }, [0x80, 0, 0, 0]), [4, 5, 6, 1, 2, 3]],
    ["the top row first", bmp({ width: 1, height: -2, depth: 8, extra }, little(4, 1, 2)), [10, 20]],
    [
      "RLE8 with a jump",
      bmp({ width: 3, height: 2, depth: 8, compression: 1, extra }, [2, 1, 0, 2, 0, 1, 1, 3, 0, 1]),
      [0, 0, 30, 10, 10, 0],
    ],
    [
      "RLE4",
      bmp({ width: 6, depth: 4, compression: 2, extra }, [3, 0x12, 0, 3, 0x32, 0x10, 0, 1]),
      [10, 20, 10, 30, 20, 10],
    ],
    [
      "10-bit masks",
      bmp({ width: 1, depth: 32, compression: 3, extra: little(4, 0x3ff, 0xffc00, 0x3ff00000) }, little(4, 0x7ff)),
      [65535, 64, 0],
      16,
    ],
    ["a spare fourth byte", bmp({ width: 1, depth: 32 }, [1, 2, 3, 0]), [3, 2, 1]],
    ["OS/2", join("BM", little(4, 0, 0, 26, 12), little(2, 1, 1, 1, 24), [1, 2, 3, 0]), [3, 2, 1]],
  ]);
});

describe("Radiance", () => {
  reads("a.hdr", [
    [
      "planes of runs",
      hdr("-Y 1 +X 8", [2, 2, 0, 8, 136, 128, 136, 64, 1, 32, 135, 32, 136, 130]),
      new Array(8).fill([2, 1, 0.5]).flat(),
      32,
    ],
    ["old runs", hdr("-Y 1 +X 2", [128, 64, 0, 129, 1, 1, 1, 1]), [1, 0.5, 0, 1, 0.5, 0], 32],
    ["the bottom row first", hdr("+Y 2 +X 1", [128, 0, 0, 129, 9, 9, 9, 0]), [0, 0, 0, 1, 0, 0], 32],
  ]);
});

describe("PSD", () => {
  reads("a.psd", [
    ["RGB", psd({ width: 2 }, [1, 4], [2, 5], [3, 6]), [1, 2, 3, 4, 5, 6]],
    [
      "16-bit grey in runs",
      psd({ width: 3, depth: 16, mode: 1, rle: true }, [253, 1, 1, 0x9c, 0x41]),
      [257, 257, 40001],
      16,
    ],
    ["grey with alpha", psd({ width: 2, mode: 1 }, [7, 8], [255, 0]), [7, 255, 8, 0]],
  ]);

  test("the white matte under transparency is removed, where there is one", async () => {
    const { samples } = await formats();
    const imageData = { width: 1, height: 1, data: Uint8ClampedArray.of(200, 100, 0, 128) };
    const matted = writePsdBuffer({ width: 1, height: 1, imageData, children: [{ imageData }] });
    expect(worst(await samples("a.psd", matted), imageData.data)).toBeLessThanOrEqual(2);
    // The file ends with a packet of one byte for each channel.
    const straight = join(matted.subarray(0, -8), [0, 200, 0, 100, 0, 0, 0, 128]);
    expect(await samples("a.psd", straight)).toEqual([...imageData.data]);
  });

  test("a file with no merged image, or in Lab, is refused", async () => {
    const { decode } = await formats();
    const resources = join("8BIM", big(2, 1057, 0), big(4, 17, 1), [0], big(4, 0, 0, 1), [0]);
    await expect(decode("a.psd", psd({ width: 1, mode: 1, resources }, [255]))).rejects.toThrow(
      /Maximize Compatibility/,
    );
    await expect(decode("a.psd", psd({ width: 1, mode: 9 }, [1], [2], [3]))).rejects.toThrow(/colour mode Lab/);
  });
});

test.each([
  ["none", 0],
  ["bitfields", 3],
])("a BMP with compression=%s keeps even an alpha that is all clear", async (compression, code) => {
  const { encode, samples } = await formats();
  const clear = { width: 1, height: 1, channels: 4, data: Uint8Array.of(1, 2, 3, 0) };
  const { bytes } = await encode("a.bmp", clear, { write: { compression } });
  expect([bytes.readUInt32LE(30), await samples("b.bmp", bytes)]).toEqual([code, [1, 2, 3, 0]]);
});
