import { crc32, deflateRawSync } from "node:zlib";
import { PNG } from "pngjs";

/** A PNG whose pixels are one list of bytes, or a function of x and y that gives one. */
export function png(pixel, width = 16, height = width) {
  const at = typeof pixel === "function" ? pixel : () => pixel;
  const colorType = { 1: 0, 3: 2, 4: 6 }[at(0, 0).length];
  const bytes = Array.from({ length: width * height }, (_, index) => at(index % width, Math.floor(index / width)));
  const image = { width, height, data: Buffer.from(bytes.flat()) };
  return PNG.sync.write(image, { colorType, inputColorType: colorType, inputHasAlpha: colorType === 6 });
}

/** A PNG's size, whether it has alpha, and its pixels as RGBA bytes. */
export function decode(bytes) {
  const { width, height, alpha, data } = PNG.sync.read(Buffer.from(bytes));
  return { width, height, alpha, at: (x = 0, y = 0) => [...data.subarray(4 * (y * width + x)).subarray(0, 4)] };
}

/** A zip of these files. `change` may falsify the fields of each entry. */
export function zip(files, change = {}, isWide = false) {
  const record = (...fields) =>
    Buffer.concat(
      fields.map(([size, value]) => Buffer.from(new BigUint64Array([BigInt(value)]).buffer).subarray(0, size)),
    );
  const [body, directory] = [[], []];
  let start = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, packed] = [Buffer.from(path), change.method === 0 ? content : deflateRawSync(content)];
    const entry = { flags: 0, method: 8, crc: crc32(content), size: content.length, mode: 0, ...change };
    const wide = [entry.size, change.packedSize ?? packed.length, start];
    const [size, packedSize, offset] = isWide ? Array(3).fill(0xffffffff) : wide;
    const extra = isWide ? record([2, 1], [2, 24], ...wide.map((value) => [8, value])) : Buffer.alloc(0);
    const head = record([2, 20], [2, entry.flags], [2, entry.method], [4, 0], [4, entry.crc]);
    const shared = [head, record([4, packedSize], [4, size], [2, name.length], [2, extra.length])];
    body.push(record([4, 0x04034b50]), ...shared, name, extra, packed);
    start += 30 + name.length + extra.length + packed.length;
    const rest = record([6, 0], [2, 0], [2, entry.mode], [4, offset]);
    directory.push(record([4, 0x02014b50], [2, 0x314]), ...shared, rest, name, extra);
  }
  const [count, bytes] = [Object.keys(files).length, Buffer.concat(directory).length];
  const wideEnd = [
    record([4, 0x06064b50], [8, 44], [4, 0], [8, 0], [8, count], [8, count], [8, bytes], [8, start]),
    record([4, 0x07064b50], [4, 0], [8, start + bytes], [4, 1]),
  ];
  const end = record(
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    [4, bytes],
    [4, isWide ? 0xffffffff : start],
    [2, 0],
  );
  return Buffer.concat([...body, ...directory, ...(isWide ? wideEnd : []), end]);
}
