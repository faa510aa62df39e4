// In JavaScript, these loops took a fifth of the plugin's time.
import { wasmModule } from "texmill/sdk";
import code from "./seam.wasm";

export const loadLoops = wasmModule<{
  subtract(row: number, factors: number, coverage: number, count: number, gain: number): void;
  compareEnds(
    line: number,
    count: number,
    least: number,
    overlaps: number,
    most: number,
    phase: number,
    sums: number,
  ): void;
  extendPaths(totals: number, next: number, costs: number, moves: number, span: number): void;
}>(code);

/** The bytes for a row, and for the vector past its end. */
export const roomFor = (bytes: number): number => 16 * Math.ceil(bytes / 16 + 1);
