// pako does not export its own, Node's is slow to load, and in JavaScript a small file is done before V8 has optimised it.
import { wasmModule } from "../sdk/toolbox/wasm-module.js";
import code from "./crc32.wasm";

const PIECE_BYTES = 32 << 10;
const load = wasmModule<{ firstFreeAddress(): number; update(previous: number, from: number, bytes: number): number }>(
  code,
);

export function crc32(bytes: Uint8Array, previous = 0): number {
  const from = load(0).firstFreeAddress();
  const wasm = load(from + PIECE_BYTES);
  let crc = previous;
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const piece = bytes.subarray(at, at + PIECE_BYTES);
    new Uint8Array(wasm.buffer).set(piece, from);
    crc = wasm.update(crc, from, piece.length);
  }
  return crc >>> 0;
}
