// Some files state their colours in a few numbers. A header carries only ICC profiles, so these are put in that form.
import { concat, fromText, viewOf } from "./bytes.js";

type Triple = readonly [number, number, number];
/** The x and y of white, red, green and blue. */
export type Chromaticities = readonly number[];
/** The parameters g, or g, a, b, c and d, of ICC's parametric curve. */
export type Transfer = readonly number[];

const D65 = [0.3127, 0.329];
export const SRGB_PRIMARIES = [...D65, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
export const SRGB_TRANSFER = [2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045];
const D50: Triple = [0.9642, 1, 0.8249];
const BRADFORD: readonly Triple[] = [
  [0.8951, -0.7502, 0.0389],
  [0.2664, 1.7135, -0.0685],
  [-0.1614, 0.0367, 1.0296],
];

/** By their codes in ITU-T H.273. 2 is "unspecified". Video's curves are shown as sRGB by browsers, and taken so here. */
const PRIMARIES: Readonly<Record<number, Chromaticities>> = {
  1: SRGB_PRIMARIES,
  2: SRGB_PRIMARIES,
  5: [...D65, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  6: [...D65, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  9: [...D65, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  11: [0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
  12: [...D65, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
};
const TRANSFERS: Readonly<Record<number, Transfer>> = {
  ...Object.fromEntries([1, 2, 6, 13, 14, 15].map((code) => [code, SRGB_TRANSFER])),
  4: [2.2],
  5: [2.8],
  8: [1],
};

const triple = (at: (index: 0 | 1 | 2) => number): Triple => [at(0), at(1), at(2)];
const combine = (columns: readonly Triple[], weights: Triple) =>
  triple((row) => columns.reduce((sum, column, index) => sum + column[row] * (weights[index] as number), 0));

function determinant(columns: readonly Triple[]): number {
  const [[a, b, c], [d, e, f], [g, h, i]] = columns as [Triple, Triple, Triple];
  return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
}

/** The weights that `combine` the columns into `sum`, by Cramer's rule. */
const solve = (columns: readonly Triple[], sum: Triple) =>
  triple((index) => determinant(columns.with(index, sum)) / determinant(columns));

/** The XYZ of full red, green and blue, adapted to D50 by Bradford's method (ICC.1:2022, annex E). */
function colorantsOf(points: Chromaticities): Triple[] {
  const [stated, ...primaries] = [0, 2, 4, 6].map((at): Triple => {
    const [x = 0, y = 0] = points.slice(at);
    return [x, y, 1 - x - y];
  }) as [Triple, ...Triple[]];
  const white = triple((axis) => stated[axis] / stated[1]);
  const [weights, from, to] = [solve(primaries, white), combine(BRADFORD, white), combine(BRADFORD, D50)];
  return primaries.map((primary, index) => {
    const cones = combine(BRADFORD, primary);
    return solve(
      BRADFORD,
      triple((cone) => ((weights[index] as number) * cones[cone] * to[cone]) / from[cone]),
    );
  });
}

function words(values: readonly number[], scale = 1): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  for (const [index, value] of values.entries()) viewOf(bytes).setInt32(4 * index, Math.round(value * scale));
  return bytes;
}

/** A matrix profile. Without `points` or `transfer` it has only its name, and so says that it cannot be converted. */
export function makeProfile(name: string, points?: Chromaticities, transfer?: Transfer): Uint8Array {
  const tags: [string, Uint8Array][] = [];
  const add = (tag: string, type: string, ...data: Uint8Array[]) =>
    tags.push([tag, concat([fromText(`${type}\0\0\0\0`), ...data])]);
  for (const [index, colorant] of (points && transfer ? colorantsOf(points) : []).entries()) {
    add(`${"rgb"[index]}XYZ`, "XYZ ", words(colorant, 65536));
    add(`${"rgb"[index]}TRC`, "para", words([transfer?.length === 1 ? 0 : 3, ...(transfer ?? [])], 65536));
  }
  add("desc", "desc", words([name.length + 1]), fromText(`${name}\0`));
  let end = 132 + 12 * tags.length;
  const table = tags.flatMap(([tag, { length }]) => [fromText(tag), words([(end += length) - length, length])]);
  const header = new Uint8Array(128);
  header.set(concat([words([end, 0, 0x04000000]), fromText("mntrRGB XYZ ")]));
  header.set(fromText("acsp"), 36);
  header.set(words(D50, 65536), 68);
  return concat([header, words([tags.length]), ...table, ...tags.map(([, data]) => data)]);
}

/** The profile that two codes of ITU-T H.273 stand for, or none for sRGB. */
export function profileOfCodes(primaries: number, transfer: number): Uint8Array | undefined {
  const [points, curve] = [PRIMARIES[primaries], TRANSFERS[transfer]];
  if (points === SRGB_PRIMARIES && curve === SRGB_TRANSFER) return undefined;
  return makeProfile(`CICP primaries ${primaries}, transfer ${transfer}`, points, curve);
}
