// The memory that all threads share. Address 0 holds the root.
//
// A leaf is four triangles in 160 bytes: x, y and z of the first corners, of the second and of the third, and then their
// numbers. A node is four boxes in 128 bytes: least x, y and z, greatest x, y and z, the children, and the end of each
// one's triangles. A child is an address, with 1 added for a leaf, or 0 for none.

export const TRIANGLE_BYTES: i32 = 40;
export const NODE_BYTES: i32 = 128;
export const CHILDREN: i32 = 96;
export const ENDS: i32 = 112;
export const NUMBERS: i32 = 144;
/** Set in each triangle's number, which would otherwise be a subnormal float, and slow the vectors that overlap it. */
export const NUMBER_MARK: i32 = 0x40000000;

/** A thread's own memory: what it gives back, its stack, and its rays or bins. */
export const STACK: i32 = 128;
export const WORK: i32 = 2176;

export let scratch: i32 = 0;
export let triangles: i32 = 0;
export let nodes: i32 = 0;
/** Above the rounding error of a position. Boxes grow by it, so that no ray slips between them. */
export let margin: f32 = 0;

export function open(ownMemory: i32, firstTriangle: i32, firstNode: i32, boxMargin: f32): void {
  scratch = ownMemory;
  triangles = firstTriangle;
  nodes = firstNode;
  margin = boxMargin;
}
