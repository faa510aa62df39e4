// A file format: binary PGM, which is a line of text followed by grey samples.
import { defineFormat, type SourceFile } from "texmill/sdk";

async function readHeader(file: SourceFile) {
  const text = new TextDecoder("latin1").decode(await file.read(0, 1024));
  const gap = String.raw`(?:\s|#[^\n]*\n)+`;
  const match = new RegExp(String.raw`^P5${gap}(\d+)${gap}(\d+)${gap}(255|65535)\s`).exec(text);
  if (!match) throw new Error("Its header is not that of an 8 or 16-bit PGM. Save it with a maximum of 255 or 65535.");
  return {
    width: Number(match[1]),
    height: Number(match[2]),
    bits: match[3] === "255" ? 8 : 16,
    start: match[0].length,
  } as const;
}

export default defineFormat({
  id: "pgm",
  version: 1,
  description: "Netpbm's binary grey map.",
  extensions: [".pgm"],
  read: {
    detect: (start) => start[0] === 0x50 && start[1] === 0x35,
    // The host checks this against its limits before anything is allocated.
    header: ({ file }) => readHeader(file),
    async decode({ file, createRaster }) {
      const raster = createRaster(1);
      const { start, bits } = await readHeader(file);
      const bytes = await file.read(start, raster.data.byteLength);
      if (bytes.length < raster.data.byteLength) throw new Error("It is cut off. Save or download it again.");
      const view = new DataView(bytes.buffer, bytes.byteOffset);
      for (let index = 0; index < raster.data.length; index++) {
        raster.data[index] = bits === 8 ? view.getUint8(index) : view.getUint16(2 * index);
      }
      return raster;
    },
  },
  write: {
    // The host rounds to one of these depths, and warns if it has to drop colour or alpha.
    bits: [8, 16],
    channels: [1],
    async *encode({ image, raster }) {
      yield new TextEncoder().encode(`P5\n${image.width} ${image.height}\n${2 ** image.bits - 1}\n`);
      const { data } = await raster();
      const view = new DataView(new ArrayBuffer(data.byteLength));
      data.forEach((sample, index) => {
        if (image.bits === 8) view.setUint8(index, sample);
        else view.setUint16(2 * index, sample);
      });
      yield new Uint8Array(view.buffer);
    },
  },
});
