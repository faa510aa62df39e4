import { halfTable } from "../half.js";
import { openBlock, PARTITIONS, readWeights, take, WHOLE, weights } from "./bptc.js";

/**
 * By a block's mode bits, the fields that follow them. Each is a channel, one of the ends w to z, and in hexadecimal
 * either a bit of that value, or the first and last of a run.
 */
const LAYOUTS: Readonly<Record<number, string>> = {
  0: "gy4 by4 bz4 rw09 gw09 bw09 rx04 gz4 gy03 gx04 bz0 gz03 bx04 bz1 by03 ry04 bz2 rz04 bz3",
  1: "gy5 gz4 gz5 rw06 bz0 bz1 by4 gw06 by5 bz2 gy4 bw06 bz3 bz5 bz4 rx05 gy03 gx05 gz03 bx05 by03 ry05 rz05",
  2: "rw09 gw09 bw09 rx04 rwa gy03 gx03 gwa bz0 gz03 bx03 bwa bz1 by03 ry04 bz2 rz04 bz3",
  6: "rw09 gw09 bw09 rx03 rwa gz4 gy03 gx04 gwa gz03 bx03 bwa bz1 by03 ry03 bz0 bz2 rz03 gy4 bz3",
  10: "rw09 gw09 bw09 rx03 rwa by4 gy03 gx03 gwa bz0 gz03 bx04 bwa by03 ry03 bz1 bz2 rz03 bz4 bz3",
  14: "rw08 by4 gw08 gy4 bw08 bz4 rx04 gz4 gy03 gx04 bz0 gz03 bx04 bz1 by03 ry04 bz2 rz04 bz3",
  18: "rw07 gz4 by4 gw07 bz2 gy4 bw07 bz3 bz4 rx05 gy03 gx04 bz0 gz03 bx04 bz1 by03 ry05 rz05",
  22: "rw07 bz0 by4 gw07 gy5 gy4 bw07 gz5 bz4 rx04 gz4 gy03 gx05 gz03 bx04 bz1 by03 ry04 bz2 rz04 bz3",
  26: "rw07 bz1 by4 gw07 by5 gy4 bw07 bz5 bz4 rx04 gz4 gy03 gx04 bz0 gz03 bx05 by03 ry04 bz2 rz04 bz3",
  30: "rw05 gz4 bz0 bz1 by4 gw05 gy5 by5 bz2 gy4 bw05 gz5 bz3 bz5 bz4 rx05 gy03 gx05 gz03 bx05 by03 ry05 rz05",
  3: "rw09 gw09 bw09 rx09 gx09 bx09",
  7: "rw09 gw09 bw09 rx08 rwa gx08 gwa bx08 bwa",
  11: "rw09 gw09 bw09 rx07 rwba gx07 gwba bx07 bwba",
  15: "rw09 gw09 bw09 rx03 rwfa gx03 gwfa bx03 bwfa",
};

/** For each bit of a mode, 16 times its value's place in `ends` plus its own place there; and the width of each value. */
function parseLayout(layout: string) {
  const [bits, widths] = [[] as number[], new Uint8Array(12)];
  for (const [channel = "", end = "", from = "", to = from] of layout.split(" ")) {
    const [value, first, last] = [
      3 * "wxyz".indexOf(end) + "rgb".indexOf(channel),
      Number(`0x${from}`),
      Number(`0x${to}`),
    ];
    for (let step = 0; step <= Math.abs(last - first); step++)
      bits.push(16 * value + first + step * Math.sign(last - first));
    widths[value] = Math.max(widths[value] as number, first + 1, last + 1);
  }
  return { bits, widths };
}

const MODES = new Map(Object.entries(LAYOUTS).map(([number, layout]) => [Number(number), parseLayout(layout)]));
/** Four RGB ends, two for each subset. */
const ends = new Int32Array(12);

const extend = (value: number, bits: number) => (value << (32 - bits)) >> (32 - bits);

/** Spreads a value over 16 bits, or over 15 and a sign. */
function widen(value: number, bits: number, signed: boolean): number {
  const [size, from, to] = [Math.abs(value), signed ? bits - 1 : bits, signed ? 15 : 16];
  if (bits === 16 || value === 0) return value;
  return Math.sign(value) * (size >= (1 << from) - 1 ? (1 << to) - 1 : ((2 * size + 1) << (to - 1)) >> from);
}

/** Fills the colours of 16 RGBA pixels. */
export function decodeBc6h(bytes: Uint8Array, from: number, signed: boolean, pixels: Float32Array): void {
  const modeBits = (bytes[from] as number) & 2 ? 5 : 2;
  openBlock(bytes, from, 0);
  const mode = MODES.get(take(modeBits));
  if (!mode) return void pixels.fill(0);
  const { bits, widths } = mode;
  ends.fill(0);
  for (const bit of bits) (ends[bit >> 4] as number) |= take(1) << (bit & 15);
  const [precision = 0, isSplit] = [widths[0], widths[6] !== 0];
  const partition = (isSplit ? PARTITIONS[1]?.[take(5)] : undefined) ?? WHOLE;
  readWeights(0, isSplit ? 3 : 4, partition.anchors);

  // An end that is narrower than the first is its difference from the first.
  for (let at = 11; at >= 0; at--) {
    const [stored, width] = [ends[at] as number, widths[at] as number];
    const value =
      width < precision ? ((ends[at % 3] as number) + extend(stored, width)) & ((1 << precision) - 1) : stored;
    ends[at] = widen(signed ? extend(value, precision) : value, precision, signed);
  }
  const halves = halfTable();
  for (let at = 0; at < 16; at++) {
    const weight = weights[at] as number;
    for (let channel = 0, end = 6 * ((partition.subsets >> at) & 1); channel < 3; channel++, end++) {
      const value = ((ends[end] as number) * (64 - weight) + (ends[end + 3] as number) * weight + 32) >> 6;
      pixels[4 * at + channel] = Math.sign(value) * (halves[(31 * Math.abs(value)) >> (signed ? 5 : 6)] as number);
    }
  }
}
