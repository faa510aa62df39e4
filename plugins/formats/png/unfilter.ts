import { wasmModule } from "texmill/sdk";
import { damaged } from "../errors.js";
import code from "./unfilter.wasm";

const SLACK = 64;

const load = wasmModule<{
  unfilter(filtered: number, row: number, above: number, rowBytes: number, pixelBytes: number): number;
  swapBytes(address: number, bytes: number): void;
}>(code);

/**
 * Makes a function that takes the filtered bytes of an image in pieces of any length, and gives the rows that each piece
 * completes, with little-endian samples. They are overwritten by the next call, or after an `await`.
 */
export function createUnfilter(rowBytes: number, pixelBytes: number, depth: number): (piece: Uint8Array) => Uint8Array {
  let [above, partial] = [new Uint8Array(rowBytes), new Uint8Array()];
  return (piece) => {
    // Memory holds the row above, then this piece's rows as they are restored, then the filtered bytes.
    const available = partial.length + piece.length;
    const rows = Math.floor(available / (rowBytes + 1));
    const filtered = (rows + 1) * rowBytes + SLACK;
    const wasm = load(filtered + available + SLACK);
    const memory = new Uint8Array(wasm.buffer);
    memory.set(above);
    memory.set(partial, filtered);
    memory.set(piece, filtered + partial.length);
    for (let row = 0; row < rows; row++) {
      const known = wasm.unfilter(
        filtered + row * (rowBytes + 1),
        (row + 1) * rowBytes,
        row * rowBytes,
        rowBytes,
        pixelBytes,
      );
      if (!known) throw damaged("One of its rows has an unknown filter.");
    }
    above = memory.slice(rows * rowBytes, (rows + 1) * rowBytes);
    partial = memory.slice(filtered + rows * (rowBytes + 1), filtered + available);
    if (depth === 16) wasm.swapBytes(rowBytes, rows * rowBytes);
    return memory.subarray(rowBytes, (rows + 1) * rowBytes);
  };
}
