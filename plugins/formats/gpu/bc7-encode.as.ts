// Tries every mode of BC7 on a block, each with its most promising partitions, and keeps the nearest.
import { dot, ENDS, fit, INDICES, NO_PARITY, OWN_PARITY, PIXELS, SHARED_PARITY, scale } from "./bc7-fit.as";

/** Addresses: each pixel's products of channels; a guess at each partition's error; and the tables of bptc.ts. */
const MOMENTS = 512;
const GUESSES = 1536;
const MODES = 1792;
/** For one, two and three subsets, and 64 partitions of each: the pixels of three subsets, and the anchors. */
const PARTITIONS = 2048;

/** The fields of a mode. */
enum Field {
  Subsets,
  Partition,
  Rotation,
  Swap,
  Color,
  Alpha,
  Parities,
  Index,
  SecondIndex,
}

/** Squared errors of a block below which no more partitions into two, or into three, are worth their time. */
const GOOD_FOR_TWO: f32 = 8;
const GOOD_FOR_THREE: f32 = 64;

let least: f32 = 0;
let target = 0;
let position = 0;

function fieldOf(mode: i32, field: Field): i32 {
  return load<u8>(MODES + 9 * mode + field);
}

/** Subset 3 is the anchors. */
function pixelsOf(subsets: i32, partition: i32, subset: i32): i32 {
  return load<u16>(PARTITIONS + 512 * (subsets - 1) + 8 * partition + 2 * subset);
}

function put(value: i32, bits: i32): void {
  const at = target + (position >> 3);
  const shifted = (value & ((1 << bits) - 1)) << (position & 7);
  if (bits > 0) store<u8>(at, load<u8>(at) | u8(shifted));
  if (shifted > 255) store<u8>(at, shifted >> 8, 1);
  position += bits;
}

/** An anchor's index has no top bit, so where it would need one, the subset's line is turned round. */
function orient(pixels: i32, anchors: i32, bits: i32, subset: i32, indices: i32): void {
  if (i32(load<u8>(indices + ctz(pixels & anchors))) >> (bits - 1) === 0) return;
  const top = (1 << bits) - 1;
  const first = v128.load(ENDS + 32 * subset);
  v128.store(ENDS + 32 * subset, v128.load(ENDS + 32 * subset, 16));
  v128.store(ENDS + 32 * subset, first, 16);
  for (let left = pixels; left; left &= left - 1)
    store<u8>(indices + ctz(left), i32(load<u8>(indices + ctz(left))) ^ top);
}

/** Writes the block from what `fit` has left. A channel with indices of its own has been fitted as subset 1. */
function write(mode: i32, partition: i32, apart: i32, swap: i32): void {
  const subsets = fieldOf(mode, Field.Subsets);
  const parities = fieldOf(mode, Field.Parities);
  const hasApart = fieldOf(mode, Field.SecondIndex) > 0;
  const anchors = pixelsOf(subsets, partition, 3);
  for (let subset = 0; subset < subsets; subset++)
    orient(
      pixelsOf(subsets, partition, subset),
      anchors,
      fieldOf(mode, Field.Index + swap),
      subset,
      INDICES + 16 * swap,
    );
  if (hasApart) orient(0xffff, 1, fieldOf(mode, Field.SecondIndex - swap), 1, INDICES + 16 - 16 * swap);

  v128.store(target, i32x4.splat(0));
  position = 0;
  put(1 << mode, mode + 1);
  put(partition, fieldOf(mode, Field.Partition));
  put(apart + 1, fieldOf(mode, Field.Rotation));
  put(swap, fieldOf(mode, Field.Swap));
  for (let channel = 0; channel < 4; channel++) {
    const from = channel === 3 && hasApart ? 32 + 4 * apart : 4 * (channel === apart ? 3 : channel);
    for (let end = 0; end < 2 * subsets; end++)
      put(
        load<i32>(ENDS + 16 * end + from) >> i32(parities > 0),
        fieldOf(mode, channel < 3 ? Field.Color : Field.Alpha),
      );
  }
  for (let at = 0; at < parities; at++) put(load<i32>(ENDS + (32 * subsets * at) / parities), 1);
  for (let at = 0; at < 16 + 16 * i32(hasApart); at++)
    put(load<u8>(INDICES + at), fieldOf(mode, Field.Index + (at >> 4)) - ((anchors >> (at & 15)) & 1));
}

function tryPartition(mode: i32, partition: i32): void {
  const subsets = fieldOf(mode, Field.Subsets);
  const parities = fieldOf(mode, Field.Parities);
  const parity = parities === 0 ? NO_PARITY : parities === subsets ? SHARED_PARITY : OWN_PARITY;
  const channels = i32x4.replace_lane(i32x4.splat(-1), 3, fieldOf(mode, Field.Alpha) > 0 ? -1 : 0);
  let error: f32 = 0;
  for (let subset = 0; subset < subsets && error < least; subset++) {
    const pixels = pixelsOf(subsets, partition, subset);
    error += fit(pixels, channels, fieldOf(mode, Field.Color), parity, fieldOf(mode, Field.Index), subset, INDICES);
  }
  if (error >= least) return;
  least = error;
  write(mode, partition, 3, 0);
}

/** Modes 4 and 5 give one channel indices of its own. With `swap`, it takes the first set and not the second. */
function tryApart(mode: i32, apart: i32, swap: i32): void {
  const alone = i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(apart));
  let error = fit(
    0xffff,
    v128.not(alone),
    fieldOf(mode, Field.Color),
    NO_PARITY,
    fieldOf(mode, Field.Index + swap),
    0,
    INDICES + 16 * swap,
  );
  if (error >= least) return;
  error += fit(
    0xffff,
    alone,
    fieldOf(mode, Field.Alpha),
    NO_PARITY,
    fieldOf(mode, Field.SecondIndex - swap),
    1,
    INDICES + 16 - 16 * swap,
  );
  if (error >= least) return;
  least = error;
  write(mode, 0, apart, swap);
}

/** One colour is always hit exactly by mode 5, a third of the way between two close ends. */
function writeFlat(source: i32): void {
  for (let channel = 0; channel < 3; channel++) {
    const value = i32(load<u8>(source + channel));
    for (let pair = 0; pair < 25; pair++) {
      const first = min(127, max(0, (value >> 1) + pair / 5 - 2));
      const second = min(127, max(0, (value >> 1) + (pair % 5) - 2));
      if ((43 * ((first << 1) | (first >> 6)) + 21 * ((second << 1) | (second >> 6)) + 32) >> 6 !== value) continue;
      store<i32>(ENDS + 4 * channel, first);
      store<i32>(ENDS + 4 * channel, second, 16);
    }
  }
  v128.store(ENDS + 32, i32x4.splat(load<u8>(source, 3)));
  v128.store(ENDS + 48, i32x4.splat(load<u8>(source, 3)));
  memory.fill(INDICES, 1, 32);
  write(5, 0, 3, 0);
}

function turned(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 1, 2, 3, 0);
}

/** A symmetric matrix times a vector. The matrix is its diagonal, and the two that wrap round after it. */
function times(same: v128, next: v128, opposite: v128, vector: v128): v128 {
  const across = f32x4.mul(next, vector);
  return f32x4.add(
    f32x4.add(f32x4.mul(same, vector), f32x4.mul(next, turned(vector))),
    f32x4.add(f32x4.mul(opposite, turned(turned(vector))), v128.shuffle<f32>(across, across, 3, 0, 1, 2)),
  );
}

/** What no line through these pixels can fit, and a little for the steps along it. */
function spreadOf(pixels: i32): f32 {
  let sum = f32x4.splat(0);
  let same = sum;
  let next = sum;
  let opposite = sum;
  for (let left = pixels; left; left &= left - 1) {
    const at = MOMENTS + 64 * ctz(left);
    sum = f32x4.add(sum, v128.load(at));
    same = f32x4.add(same, v128.load(at, 16));
    next = f32x4.add(next, v128.load(at, 32));
    opposite = f32x4.add(opposite, v128.load(at, 48));
  }
  const mean = scale(sum, 1 / f32(popcnt(pixels)));
  same = f32x4.sub(same, f32x4.mul(sum, mean));
  next = f32x4.sub(next, f32x4.mul(sum, turned(mean)));
  opposite = f32x4.sub(opposite, f32x4.mul(sum, turned(turned(mean))));
  const pairs = f32x4.pmax(same, turned(same));
  const widest = v128.and(f32x4.eq(same, f32x4.pmax(pairs, turned(turned(pairs)))), f32x4(1, 0.9, 0.8, 0.7));
  const axis = times(same, next, opposite, times(same, next, opposite, scale(widest, 0.001)));
  return dot(same, f32x4.splat(1)) - (0.98 * dot(axis, times(same, next, opposite, axis))) / (dot(axis, axis) + 1e-12);
}

function guessErrors(subsets: i32): void {
  for (let partition = 0; partition < 64; partition++) {
    let error: f32 = 0;
    for (let subset = 0; subset < subsets; subset++) error += spreadOf(pixelsOf(subsets, partition, subset));
    store<f32>(GUESSES + 4 * partition, error);
  }
}

function likeliest(count: i32): i32 {
  let best = 0;
  for (let at = 1; at < count; at++) if (load<f32>(GUESSES + 4 * at) < load<f32>(GUESSES + 4 * best)) best = at;
  return best;
}

function encodeBlock(source: i32): void {
  let isFlat = true;
  let isOpaque = true;
  for (let at = 0; at < 16; at++) {
    const bytes = v128.load32_zero(source + 4 * at);
    const pixel = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
    v128.store(PIXELS + 16 * at, pixel);
    // From the first pixel, so that floats hold the sums exactly.
    const offset = f32x4.sub(pixel, v128.load(PIXELS));
    v128.store(MOMENTS + 64 * at, offset);
    v128.store(MOMENTS + 64 * at, f32x4.mul(offset, offset), 16);
    v128.store(MOMENTS + 64 * at, f32x4.mul(offset, turned(offset)), 32);
    v128.store(MOMENTS + 64 * at, f32x4.mul(offset, turned(turned(offset))), 48);
    isFlat = isFlat && load<i32>(source + 4 * at) === load<i32>(source);
    isOpaque = isOpaque && load<u8>(source + 4 * at, 3) === 255;
  }
  if (isFlat) {
    writeFlat(source);
    return;
  }
  least = f32.MAX_VALUE;
  tryPartition(6, 0);
  for (let apart = 0; apart + i32(isOpaque) < 4 && least > 0; apart++) {
    tryApart(5, apart, 0);
    tryApart(4, apart, 0);
    tryApart(4, apart, 1);
  }
  if (least < GOOD_FOR_TWO) return;
  guessErrors(2);
  for (let tried = 0; tried < 3; tried++) {
    const partition = likeliest(64);
    store<f32>(GUESSES + 4 * partition, f32.MAX_VALUE);
    tryPartition(isOpaque ? 1 : 7, partition);
    if (isOpaque) tryPartition(3, partition);
  }
  if (least < GOOD_FOR_THREE || !isOpaque) return;
  guessErrors(3);
  tryPartition(0, likeliest(16));
  tryPartition(2, likeliest(64));
}

/** Encodes the 16 RGBA pixels at `source` into the 16 bytes at `block`. */
export function encode(source: i32, block: i32): void {
  target = block;
  encodeBlock(source);
}
