// Splits triangles by the binned surface area heuristic (Wald, "On fast construction of SAH-based bounding volume
// hierarchies", 2007). Every split is at a multiple of four, so all leaves are full and have fixed places.
import { scratch, TRIANGLE_BYTES, triangles, WORK } from "./layout.as";

const BINS: i32 = 16;
const BIN_BYTES: i32 = 48;
/** More triangles than this are judged by a sample. */
const SAMPLE: i32 = 512;
/** So few are halved, which is as good and quicker. */
const FEW: i32 = 16;
/** Halving below this depth bounds the stack, whatever the mesh. */
const DEEPEST: i32 = 24;

export function addressOf(triangle: i32): i32 {
  return triangles + triangle * TRIANGLE_BYTES;
}

export function least(at: i32): v128 {
  return f32x4.pmin(f32x4.pmin(v128.load(at), v128.load(at, 12)), v128.load(at, 24));
}

export function greatest(at: i32): v128 {
  return f32x4.pmax(f32x4.pmax(v128.load(at), v128.load(at, 12)), v128.load(at, 24));
}

/** Twice the centre of its box. */
function center(at: i32): v128 {
  return f32x4.add(least(at), greatest(at));
}

function pickLane(axis: i32): v128 {
  return i32x4.splat(0x03020100 + axis * 0x04040404);
}

function lane(vector: v128, picker: v128): f32 {
  return f32x4.extract_lane(i8x16.swizzle(vector, picker), 0);
}

function swap(a: i32, b: i32): void {
  const first = v128.load(a);
  const second = v128.load(a, 16);
  const third = load<i64>(a, 32);
  v128.store(a, v128.load(b));
  v128.store(a, v128.load(b, 16), 16);
  store<i64>(a, load<i64>(b, 32), 32);
  v128.store(b, first);
  v128.store(b, second, 16);
  store<i64>(b, third, 32);
}

/** Hoare's selection: no triangle before the address `middle` lies beyond one after it. */
function selectAt(from: i32, to: i32, middle: i32, picker: v128): void {
  let low = from;
  let high = to - TRIANGLE_BYTES;
  while (low < high) {
    const pivot = lane(center(middle), picker);
    let left = low;
    let right = high;
    while (left <= right) {
      while (lane(center(left), picker) < pivot) left += TRIANGLE_BYTES;
      while (lane(center(right), picker) > pivot) right -= TRIANGLE_BYTES;
      if (left > right) break;
      swap(left, right);
      left += TRIANGLE_BYTES;
      right -= TRIANGLE_BYTES;
    }
    if (right < middle) low = left;
    if (left > middle) high = right;
  }
}

/** Gives the address of the first triangle that is not before the plane. */
function partition(from: i32, to: i32, plane: f32, picker: v128): i32 {
  let left = from;
  let right = to - TRIANGLE_BYTES;
  while (true) {
    while (left <= right && lane(center(left), picker) < plane) left += TRIANGLE_BYTES;
    while (left <= right && lane(center(right), picker) >= plane) right -= TRIANGLE_BYTES;
    if (left > right) return left;
    swap(left, right);
  }
}

/** Moves the triangle that lies furthest in the direction `sign` to the address `target`. */
function moveFurthest(from: i32, to: i32, target: i32, sign: f32, picker: v128): void {
  let best = target;
  let furthest: f32 = -Infinity;
  for (let at = from; at < to; at += TRIANGLE_BYTES) {
    const place = sign * lane(center(at), picker);
    if (place <= furthest) continue;
    furthest = place;
    best = at;
  }
  swap(best, target);
}

function halfArea(low: v128, high: v128): f32 {
  const size = f32x4.sub(high, low);
  const faces = f32x4.mul(size, v128.shuffle<f32>(size, size, 1, 2, 0, 3));
  return f32x4.extract_lane(faces, 0) + f32x4.extract_lane(faces, 1) + f32x4.extract_lane(faces, 2);
}

function binAt(axis: i32, bin: i32): i32 {
  return scratch + WORK + (axis * BINS + bin) * BIN_BYTES;
}

function addToBin(at: i32, low: v128, high: v128): void {
  v128.store(at, f32x4.pmin(v128.load(at), low));
  v128.store(at, f32x4.pmax(v128.load(at, 16), high), 16);
  store<f32>(at, load<f32>(at, 32) + 1, 32);
}

function fillBins(from: i32, to: i32, step: i32, start: v128, scale: v128): void {
  for (let at = binAt(0, 0); at < binAt(3, 0); at += BIN_BYTES) {
    v128.store(at, f32x4.splat(Infinity));
    v128.store(at, f32x4.splat(-Infinity), 16);
    store<f32>(at, 0, 32);
  }
  for (let at = from; at < to; at += step) {
    const low = least(at);
    const high = greatest(at);
    const place = i32x4.trunc_sat_f32x4_s(f32x4.mul(f32x4.sub(f32x4.add(low, high), start), scale));
    const bins = i32x4.min_s(place, i32x4.splat(BINS - 1));
    addToBin(binAt(0, i32x4.extract_lane(bins, 0)), low, high);
    addToBin(binAt(1, i32x4.extract_lane(bins, 1)), low, high);
    addToBin(binAt(2, i32x4.extract_lane(bins, 2)), low, high);
  }
}

/** The first bin after the cheapest plane, as `axis * BINS + bin`, or 0 if no plane parts them. */
function cheapestPlane(): i32 {
  let best = 0;
  let lowest: f32 = Infinity;
  for (let axis = 0; axis < 3; axis++) {
    const after = binAt(3, 0);
    const before = after + BIN_BYTES;
    for (let at = after; at <= before; at += BIN_BYTES)
      memory.copy(at, binAt(axis, at === after ? BINS - 1 : 0), BIN_BYTES);
    for (let bin = BINS - 1; bin > 0; bin--) {
      store<f32>(binAt(axis, bin), halfArea(v128.load(after), v128.load(after, 16)) * load<f32>(after, 32), 36);
      merge(after, binAt(axis, bin - 1));
    }
    for (let bin = 1; bin < BINS; bin++) {
      const at = binAt(axis, bin);
      // An empty side costs NaN, and so is never chosen.
      const cost = halfArea(v128.load(before), v128.load(before, 16)) * load<f32>(before, 32) + load<f32>(at, 36);
      if (cost < lowest) {
        lowest = cost;
        best = axis * BINS + bin;
      }
      merge(before, at);
    }
  }
  return best;
}

function merge(sum: i32, bin: i32): void {
  v128.store(sum, f32x4.pmin(v128.load(sum), v128.load(bin)));
  v128.store(sum, f32x4.pmax(v128.load(sum, 16), v128.load(bin, 16)), 16);
  store<f32>(sum, load<f32>(sum, 32) + load<f32>(bin, 32), 32);
}

/** Reorders the triangles `first` up to `end`, at least eight, and gives the first of the second group. */
export function split(first: i32, end: i32, depth: i32): i32 {
  const from = addressOf(first);
  const to = addressOf(end);
  const step = (((end - first) / SAMPLE) | 1) * TRIANGLE_BYTES;
  let low = f32x4.splat(Infinity);
  let high = f32x4.splat(-Infinity);
  for (let at = from; at < to; at += step) {
    low = f32x4.pmin(low, center(at));
    high = f32x4.pmax(high, center(at));
  }
  const size = f32x4.sub(high, low);

  let plane = 0;
  if (end - first > FEW && depth < DEEPEST) {
    fillBins(from, to, step, low, f32x4.div(f32x4.splat(<f32>BINS), size));
    plane = cheapestPlane();
  }
  if (plane === 0) {
    const x = f32x4.extract_lane(size, 0);
    const y = f32x4.extract_lane(size, 1);
    const z = f32x4.extract_lane(size, 2);
    const half = first + (((end - first) >> 1) & ~3);
    selectAt(from, to, addressOf(half), pickLane(x >= y && x >= z ? 0 : y >= z ? 1 : 2));
    return half;
  }

  const picker = pickLane(plane / BINS);
  let at = partition(from, to, lane(low, picker) + (lane(size, picker) * <f32>(plane % BINS)) / <f32>BINS, picker);
  const middle = max(first + 4, min(end - 4, ((at - triangles) / TRIANGLE_BYTES + 2) & ~3));
  for (; at < addressOf(middle); at += TRIANGLE_BYTES) moveFurthest(at, to, at, -1, picker);
  for (; at > addressOf(middle); at -= TRIANGLE_BYTES) moveFurthest(from, at, at - TRIANGLE_BYTES, 1, picker);
  return middle;
}
