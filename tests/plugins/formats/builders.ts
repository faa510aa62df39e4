// Files put together by hand from each format's specification, for the variants that texmill does not write.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

/** Little-endian integers of `size` bytes each. */
export const little = (size, ...values) =>
  Buffer.from(
    values.flatMap((value) =>
      Array.from({ length: size }, (_, byte) => Number(BigInt.asUintN(8, BigInt(value) >> BigInt(8 * byte)))),
    ),
  );
export const big = (size, ...values) => Buffer.concat(values.map((value) => little(size, value).reverse()));
export const floats = (...values) => Buffer.from(Float32Array.from(values).buffer);
export const join = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : Buffer.from(part))));

export const exrSample = (name) => readFileSync(new URL(`exr-samples/${name}.exr`, import.meta.url));
export const tiffSample = (name) => readFileSync(new URL(`tiff-samples/${name}.tif`, import.meta.url));

/** A grey TIFF unless `tags` says otherwise. Tag 322, the tile width, makes the blocks tiles. */
export function tiff({ width, height = 1, depth = 8, bigEndian = false, bigTiff = false, tags = {} }, ...blocks) {
  const number = bigEndian ? big : little;
  const [wide, first] = bigTiff ? [8, 16] : [4, 8];
  const stored = blocks.map((block) => (tags[259] === 8 ? deflateSync(Buffer.from(block)) : Buffer.from(block)));
  let end = first;
  const offsets = stored.map(({ length }) => (length === 0 ? 0 : (end += length) - length));
  const all = {
    ...{ 256: width, 257: height, 258: new Array(tags[277] ?? 1).fill(depth), 262: 1 },
    [tags[322] ? 324 : 273]: offsets,
    [tags[322] ? 325 : 279]: stored.map(({ length }) => length),
    ...tags,
  };
  const start = end;
  const spilled = [];
  end += (bigTiff ? 8 : 2) + Object.keys(all).length * (4 + 2 * wide) + wide;
  const entries = Object.entries(all).map(([tag, value]) => {
    // Text, bytes and little-endian doubles have types of their own, and any other value is LONG.
    const [type, size] = { String: [2, 1], Uint8Array: [7, 1], Float64Array: [12, 8] }[value.constructor.name] ?? [
      4, 4,
    ];
    const bytes = type === 2 ? join(value, [0]) : type === 4 ? number(4, ...[value].flat()) : Buffer.from(value.buffer);
    const head = join(number(2, Number(tag), type), number(wide, bytes.length / size));
    if (bytes.length <= wide) return join(head, Buffer.concat([bytes], wide));
    spilled.push(bytes);
    return join(head, number(wide, (end += bytes.length) - bytes.length));
  });
  const magic = join(bigEndian ? "MM" : "II", bigTiff ? number(2, 43, 8, 0) : number(2, 42), number(wide, start));
  return join(magic, ...stored, number(bigTiff ? 8 : 2, entries.length), ...entries, number(wide, 0), ...spilled);
}

export const tga = ({ type, width, height = 1, depth, descriptor = 32, map = [0, 0, 0] }, ...data) =>
  join(
    [0, map[1] ? 1 : 0, type],
    little(2, map[0], map[1]),
    [map[2]],
    little(2, 0, 0, width, height),
    [depth, descriptor],
    ...data,
  );

/** `extra` is the masks or the palette. */
export const bmp = ({ width, height = 1, depth, compression = 0, extra = [] }, pixels) =>
  join(
    "BM",
    little(4, 0, 0, 54 + extra.length, 40, width, height),
    little(2, 1, depth),
    little(4, compression, 0, 0, 0, 0, 0),
    extra,
    pixels,
  );

export const hdr = (size, ...data) => join(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n${size}\n`, ...data);

/** `format` is a four-letter code, a DXGI number, or the flags, depth and masks of plain pixels. */
export function dds(width, height, format, data) {
  const isDxgi = typeof format === "number";
  const pixel = Array.isArray(format)
    ? little(4, format[0], 0, ...format.slice(1))
    : join(little(4, 4), isDxgi ? "DX10" : format, Buffer.alloc(20));
  const head = join(
    "DDS ",
    little(4, 124, 0x1007, height, width),
    Buffer.alloc(56),
    little(4, 32),
    pixel,
    Buffer.alloc(20),
  );
  return join(head, isDxgi ? little(4, format, 3, 0, 1, 0) : [], data);
}

/** An uncompressed EXR of float channels, each given as its rows. Windows are left, top, right and bottom. */
export function exr(channels, data, display = data, flags = 0) {
  const names = Object.keys(channels).sort();
  const attribute = (name, type, value) => join(`${name}\0${type}\0`, little(4, value.length), value);
  const head = join(
    "v/1\x01",
    little(4, 2 | flags),
    attribute("channels", "chlist", join(...names.map((name) => join(`${name}\0`, little(4, 2, 0, 1, 1))), [0])),
    attribute("compression", "compression", [0]),
    attribute("dataWindow", "box2i", little(4, ...data)),
    attribute("displayWindow", "box2i", little(4, ...display)),
    [0],
  );
  const chunks = channels[names[0]].map((_, y) => {
    const row = floats(...names.flatMap((name) => channels[name][y]));
    return join(little(4, data[1] + y, row.length), row);
  });
  return join(
    head,
    little(8, ...chunks.map(({ length }, y) => head.length + 8 * chunks.length + y * length)),
    ...chunks,
  );
}

/** A PSD of one row with no layers. With `rle`, each plane is its packed row. */
export function psd({ width, depth = 8, mode = 3, rle = false, resources = [] }, ...planes) {
  const counts = rle ? big(2, ...planes.map(({ length }) => length)) : [];
  const head = join("8BPS", big(2, 1, 0, 0, 0, planes.length), big(4, 1, width), big(2, depth, mode));
  return join(head, big(4, 0, resources.length), resources, big(4, 0), big(2, rle ? 1 : 0), counts, ...planes);
}
