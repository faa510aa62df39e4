import { CHILDREN, ENDS, margin, NODE_BYTES, nodes, STACK, scratch, TRIANGLE_BYTES } from "./layout.as";
import { addressOf, greatest, least, split } from "./split.as";

/** Turns four triangles, each in one piece, into a leaf in the same place. */
function makeLeaf(at: i32): i32 {
  const copy = scratch + STACK;
  for (let offset = 0; offset < 4 * TRIANGLE_BYTES; offset += 16) v128.store(copy + offset, v128.load(at + offset));
  for (let triangle = 0; triangle < 4; triangle++)
    for (let word = 0; word < 10; word++)
      store<i32>(at + 16 * word + 4 * triangle, load<i32>(copy + triangle * TRIANGLE_BYTES + 4 * word));
  return at + 1;
}

function storeBox(slot: i32, first: i32, end: i32): void {
  let low = f32x4.splat(Infinity);
  let high = f32x4.splat(-Infinity);
  for (let at = addressOf(first), to = addressOf(end); at < to; at += TRIANGLE_BYTES) {
    low = f32x4.pmin(low, least(at));
    high = f32x4.pmax(high, greatest(at));
  }
  store<f32>(slot, f32x4.extract_lane(low, 0) - margin);
  store<f32>(slot, f32x4.extract_lane(low, 1) - margin, 16);
  store<f32>(slot, f32x4.extract_lane(low, 2) - margin, 32);
  store<f32>(slot, f32x4.extract_lane(high, 0) + margin, 48);
  store<f32>(slot, f32x4.extract_lane(high, 1) + margin, 64);
  store<f32>(slot, f32x4.extract_lane(high, 2) + margin, 80);
}

/**
 * Builds the tree over the triangles `first` up to `end`, and writes it to the address `link`. Unless `whole`, it stops
 * after one node, whose children can then be built on other threads.
 */
export function build(link: i32, first: i32, end: i32, depth: i32, whole: bool): void {
  if (end - first === 4) {
    store<i32>(link, makeLeaf(addressOf(first)));
    return;
  }
  const middle = split(first, end, depth);
  // No other node splits here, so threads need not agree on where nodes go.
  const node = nodes + (middle >> 2) * NODE_BYTES;
  store<i32>(link, node);
  v128.store(node, i32x4.replace_lane(i32x4.splat(end), 0, middle), ENDS);

  for (let count = 2; count < 4; count++) {
    let largest = 0;
    let most = 0;
    for (let child = 0, start = first; child < count; child++) {
      const stop = load<i32>(node + 4 * child, ENDS);
      if (stop - start > most) {
        most = stop - start;
        largest = child;
      }
      start = stop;
    }
    if (most === 4) break;
    const stop = load<i32>(node + 4 * largest, ENDS);
    for (let child = 3; child > largest; child--)
      store<i32>(node + 4 * child, load<i32>(node + 4 * child - 4, ENDS), ENDS);
    store<i32>(node + 4 * largest, split(stop - most, stop, depth), ENDS);
  }

  for (let child = 0, start = first; child < 4; child++) {
    const stop = load<i32>(node + 4 * child, ENDS);
    storeBox(node + 4 * child, start, stop);
    if (whole && stop > start) build(node + CHILDREN + 4 * child, start, stop, depth + 1, true);
    start = stop;
  }
}
