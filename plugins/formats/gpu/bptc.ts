// What BC6H and BC7 share, by the Khronos Data Format Specification, where they are called BPTC.

/** Subsets; bits of partition, rotation and index swap; of colour and alpha; parity bits; bits of each index. */
type Mode = readonly [
  subsets: number,
  partition: number,
  rotation: number,
  swap: number,
  color: number,
  alpha: number,
  parities: number,
  index: number,
  secondIndex: number,
];
export const BC7_MODES: readonly Mode[] = [
  [3, 4, 0, 0, 4, 0, 6, 3, 0],
  [2, 6, 0, 0, 6, 0, 2, 3, 0],
  [3, 6, 0, 0, 5, 0, 0, 2, 0],
  [2, 6, 0, 0, 7, 0, 4, 2, 0],
  [1, 0, 2, 1, 5, 6, 0, 2, 3],
  [1, 0, 2, 0, 7, 8, 0, 2, 2],
  [1, 0, 0, 0, 7, 7, 2, 4, 0],
  [2, 6, 0, 0, 5, 5, 4, 2, 0],
];

/**
 * The partitions into two and into three subsets, in hexadecimal: the subset of each pixel, with the first pixel
 * lowest; then, for each subset after the first, the anchor pixel whose index has a bit less.
 */
const HALVES = `
  ccccf 8888f eeeef ecc8f c880f feecf fec8f ec80f c800f ffecf fe80f e800f ffe8f ff00f fff0f f000f
  f710f 008e2 71008 08ce2 008c2 73108 31008 8ccef 088c2 31108 66662 366c2 17e88 0ff08 718e2 399c2
  aaaaf f0f0f 5a5a6 33cc8 3c3c2 55aa8 9696f a55af 73ce2 13c88 324c2 3bdc2 69962 c33cf 9966f 06606
  02726 04e42 4e406 27208 c936f 936cf 39c62 639c2 9336f 9cc6f 817ef e718f ccf0f 0fcc2 77442 ee22f`;
const THIRDS = `
  aa6850503f 6a5a504038 5a5a42008f 5450a0a83f a5a500008f a0a050503f 5555a0a03f 5a5a50508f
  aa5500008f aa5555008f aaaa55006f 909090906f 949494946f a4a4a4a45f a9a594503f 2a0a425038
  a59450403f 0a42505438 a5a5a5008f 55a0a0a03f a8a854543f 6a6a404038 a4a450006f 1a1a05008a
  0050a4a435 aaa590908f 1469691468 696914006a a08585a08f aa8214145f 50a4a450af 6a5a02008f
  a9a580008f 5090a0a83f a8a090503f 242424245a 00aa55006a 249249248a 2449922489 50a50a50af
  500aa5506f aaaa44443f 666600008f a5a0a5a05f 50a050a03f 692869286f 44aaaa446f 666666008f
  aa4444443f 54a854a83f 958095805f 969696005f a85454a85f 809595808f aa1414145f 96960000af
  aaaa14145f a05050a0af a0a5a5a08f 96000000df 408040803f a9a8a9a8cf aaaaaa443f 2a4a525438`;

const parsePartitions = (table: string, digits: number) =>
  table
    .trim()
    .split(/\s+/)
    .map((entry) => ({
      subsets: Number.parseInt(entry.slice(0, digits), 16),
      anchors: [...entry.slice(digits)].reduce((mask, digit) => mask | (1 << Number.parseInt(digit, 16)), 1),
    }));
export const WHOLE = { subsets: 0, anchors: 1 };
export const PARTITIONS = [[WHOLE], parsePartitions(HALVES, 4), parsePartitions(THIRDS, 8)];

let block: Uint8Array = new Uint8Array();
let [start, position] = [0, 0];

/** Has `take` read the block at `from`, starting at this bit. */
export function openBlock(bytes: Uint8Array, from: number, bit: number): void {
  block = bytes;
  start = from;
  position = bit;
}

/** Up to 8 bits. */
export function take(count: number): number {
  const at = start + (position >> 3);
  const value = (((block[at] ?? 0) | ((block[at + 1] ?? 0) << 8)) >> (position & 7)) & ((1 << count) - 1);
  position += count;
  return value;
}

/** The weight of the second end, out of 64, by each pixel's first index and then by its second. */
export const weights = new Uint8Array(32);

export function readWeights(offset: number, bits: number, anchors: number): void {
  for (let at = 0; at < 16; at++)
    weights[offset + at] = (64 * take(bits - ((anchors >> at) & 1))) / ((1 << bits) - 1) + 0.5;
}
