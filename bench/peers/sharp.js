// Blurs or resizes a square 16-bit raw height with libvips. Arguments: blur SIGMA or resize SIDE, source, target.
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import sharp from "sharp";

const [operation, amount, source, target] = process.argv.slice(2);
// With glibc's allocator, its default is one thread.
sharp.concurrency(availableParallelism());
const { buffer, byteOffset, length } = readFileSync(source);
const side = Math.sqrt(length / 2);
const image = sharp(new Uint16Array(buffer, byteOffset, length / 2), {
  raw: { width: side, height: side, channels: 1 },
});
// By default it cuts the bell off at a fifth of its height, which is another filter.
if (operation === "blur") image.blur({ sigma: Number(amount), precision: "float", minAmplitude: 0.001 });
else image.resize(Number(amount), Number(amount), { kernel: "cubic" });
writeFileSync(target, await image.toColorspace("grey16").raw({ depth: "ushort" }).toBuffer());
