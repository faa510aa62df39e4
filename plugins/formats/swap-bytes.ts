import { wasmModule } from "texmill/sdk";
import code from "./swap-bytes.wasm";

/** Small enough to stay in the processor's cache, which makes the two copies cheap. */
const PIECE_BYTES = 16 << 10;

const load = wasmModule<{ swapBytes(bytes: number, sampleBytes: number): void }>(code);

/** Reverses the byte order of each sample of 2, 4 or 8 bytes, in place. Others stay as they are. */
export function swapBytes(bytes: Uint8Array, sampleBytes: number): Uint8Array {
  if (sampleBytes !== 2 && sampleBytes !== 4 && sampleBytes !== 8) return bytes;
  const wasm = load(PIECE_BYTES);
  const memory = new Uint8Array(wasm.buffer, 0, PIECE_BYTES);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const piece = bytes.subarray(at, at + PIECE_BYTES);
    memory.set(piece);
    wasm.swapBytes(piece.length, sampleBytes);
    piece.set(memory.subarray(0, piece.length));
  }
  return bytes;
}
