import { crc32, deflateSync, inflateRawSync, inflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { zlib as browser } from "../../api/browser/zlib.js";
import { zlib as node } from "../../api/node/zlib.js";
import { randomRaster } from "../support/random.js";

const plain = randomRaster(1500, 1500, 1, 8).data.map((byte) => byte >> 4);
const [stream, bomb] = [deflateSync(plain), deflateSync(new Uint8Array(1 << 27))];

/** Pieces in two buffers that take turns, as the contract allows. */
async function* pieces(bytes, size = 300_001) {
  const buffers = [new Uint8Array(size), new Uint8Array(size)];
  for (let at = 0; at < bytes.length; at += size) {
    const [buffer, piece] = [buffers.reverse()[0], bytes.subarray(at, at + size)];
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

describe.each(Object.entries({ node, browser }))("in %s", (_, zlib) => {
  const whole = async (bytes) => zlib.inflate(bytes, { maxLength: plain.length });
  const streamed = async (bytes, source = pieces(bytes)) => {
    const parts = [];
    for await (const part of zlib.inflateStream(source)) parts.push(part);
    return Buffer.concat(parts);
  };

  test.each([whole, streamed])("a stream inflates, and damage is a SyntaxError (%#)", async (inflate) => {
    expect(Buffer.compare(await inflate(stream), plain)).toBe(0);
    expect(Buffer.compare(await inflate(Buffer.concat([stream, plain])), plain)).toBe(0);
    for (const [bad, reason] of [
      [stream.subarray(0, 0), "unexpected end of file"],
      [stream.subarray(0, -1), "unexpected end of file"],
      [stream.with(0, 0), "incorrect header check"],
      [stream.with(-1, stream.at(-1) ^ 1), "incorrect data check"],
    ]) {
      await expect(inflate(bad)).rejects.toStrictEqual(new SyntaxError(reason));
    }
  });

  test("a stream beyond its bound is a RangeError", () => {
    expect(() => zlib.inflate(stream, { maxLength: plain.length - 1 })).toThrow(RangeError);
    expect(() => zlib.inflate(bomb, { maxLength: 10 })).toThrow(RangeError);
    expect(() => zlib.inflate(deflateSync("a"), { maxLength: 0 })).toThrow(RangeError);
    expect(zlib.inflate(deflateSync(""), { maxLength: 0 })).toStrictEqual(new Uint8Array());
  });

  test("a reader may leave a stream early, and its source's error gets through", async () => {
    for await (const piece of zlib.inflateStream(pieces(bomb))) {
      expect(piece.length).toBeLessThanOrEqual(1 << 20);
      break;
    }
    async function* failing() {
      yield stream;
      throw new Error("unplugged");
    }
    await expect(streamed(undefined, failing())).rejects.toThrow("unplugged");
  });

  test("deflated parts can be joined", () => {
    const part = plain.subarray(0, 100_000);
    expect(Buffer.compare(inflateSync(zlib.deflate(part)), part)).toBe(0);
    const parts = [zlib.deflate(part, { raw: true, final: false, strategy: "rle" }), zlib.deflate(part, { raw: true })];
    expect(inflateRawSync(Buffer.concat(parts)).equals(Buffer.concat([part, part]))).toBe(true);
  });

  test("a checksum continues from the last", () => {
    expect(zlib.crc32(plain.subarray(99), zlib.crc32(plain.subarray(0, 99)))).toBe(crc32(plain));
  });
});
