// Calls readers and writers as a host would. It names no platform, so that Node and a browser run the same code.
import * as builtIn from "../../../plugins/formats/index.js";

const TYPES = { 8: Uint8Array, 16: Uint16Array, 32: Float32Array };
const STRIP_ROWS = 64;
const MAX_PIXELS = 1 << 23;

const formatOf = (name) =>
  Object.values(builtIn).find(({ extensions }) => extensions.some((end) => name.endsWith(end)));
/** Shared where it can be, as a host's are. */
const samples = (bits, length) =>
  new TYPES[bits](new (globalThis.SharedArrayBuffer ?? ArrayBuffer)((length * bits) / 8));
const outcome = async (work) => {
  const warnings = [];
  try {
    return { ...(await work((message) => warnings.push(message))), warnings };
  } catch ({ message }) {
    return { error: message };
  }
};

export const decode = (name, bytes, props = {}) =>
  outcome(async (warn) => {
    const part = (offset, length) => bytes.subarray(offset, offset + length);
    const file = {
      name,
      length: bytes.length,
      read: async (offset = 0, length = bytes.length) => new Uint8Array(part(offset, length)),
      async readInto(target, offset) {
        target.set(part(offset, target.length));
        return part(offset, target.length).length;
      },
    };
    const { read } = formatOf(name);
    const header = await read.header({ file, props });
    const { width, height, bits } = header;
    if (!(width > 0 && height > 0 && width * height <= MAX_PIXELS)) throw new Error("Its size is beyond the limits.");
    let written = 0;
    const { channels, data } = await read.decode({
      async append({ data }, rows) {
        new Uint8Array(data.buffer).set(rows, written);
        written += rows.length;
      },
      ...{ file, props, header, warn, finished() {}, throwIfCancelled() {}, async pause() {} },
      createRaster: (channels) => ({ width, height, channels, data: samples(bits, width * height * channels) }),
    });
    return { width, height, bits, channels, profileBytes: header.profile?.length, data: data.slice() };
  });

export const encode = (name, { width, height, channels, data }, props = {}) =>
  outcome(async (warn) => {
    const bits = 8 * data.BYTES_PER_ELEMENT;
    const rowsOf = (top, rows) => {
      const part = samples(bits, rows * width * channels);
      part.set(data.subarray(top * width * channels, (top + rows) * width * channels));
      return { width, height: rows, channels, data: part };
    };
    const { write } = formatOf(name);
    const written = await write.encode({
      ...{ props, warn, image: { width, height, channels, bits, kind: "data" }, throwIfCancelled() {} },
      inputs: {},
      createArray: (Type, length) => new Type(length),
      parallel: async (task, count, args) => task(args, 0, count),
      raster: async () => rowsOf(0, height),
      async *strips(task, args) {
        for (let top = 0; top < height; top += STRIP_ROWS) {
          yield task(args, rowsOf(top, Math.min(STRIP_ROWS, height - top)), top);
        }
      },
    });
    const pieces = [];
    for await (const piece of written instanceof Uint8Array ? [written] : written) pieces.push(new Uint8Array(piece));
    return { bytes: new Uint8Array(await new Blob(pieces).arrayBuffer()) };
  });
