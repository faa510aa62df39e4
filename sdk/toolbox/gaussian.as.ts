// The inner loops of gaussian.ts, on four lines at once. Memory starts with six floats for each of three waves.
// A wave's state is its running sum less the current pixel. It is driven by differences alone, so a flat area
// stays exactly flat, and a clamped edge starts from zero.
export { interleave, separate } from "./lanes.as";

function coefficient(wave: usize, index: usize): v128 {
  return v128.load32_splat(24 * wave + 4 * index);
}

/** The real and imaginary parts of (a + bi)(c + di). */
function real(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, c), f32x4.mul(b, d));
}
function imaginary(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, d), f32x4.mul(b, c));
}

/** Adds one half of the bell: `to = base + half`, walking from `start` by `step` bytes. */
function sweep(start: usize, base: usize, to: usize, count: i32, step: i32, lap: i32): void {
  // Keeps a dying wave out of the denormal range, where arithmetic is a hundred times slower.
  const floor = f32x4.splat(1e-25);
  let re0 = f32x4.splat(0);
  let im0 = re0;
  let re1 = re0;
  let im1 = re0;
  let re2 = re0;
  let im2 = re0;
  // A wrapping line first runs over the `lap` pixels at its far end, which come before its start.
  let previous = v128.load(start + (lap > 0 ? (2 * count - lap - 1) % count : 0) * step);
  for (let index = -lap; index < count; index++) {
    if (index === 0 && lap > 0) {
      const a = re0;
      const b = re1;
      const c = re2;
      re0 = real(a, im0, coefficient(0, 4), coefficient(0, 5));
      im0 = imaginary(a, im0, coefficient(0, 4), coefficient(0, 5));
      re1 = real(b, im1, coefficient(1, 4), coefficient(1, 5));
      im1 = imaginary(b, im1, coefficient(1, 4), coefficient(1, 5));
      re2 = real(c, im2, coefficient(2, 4), coefficient(2, 5));
      im2 = imaginary(c, im2, coefficient(2, 4), coefficient(2, 5));
    }
    const offset = (index < 0 ? index + count : index) * step;
    const pixel = v128.load(start + offset);
    const fall = f32x4.add(f32x4.sub(previous, pixel), floor);
    previous = pixel;
    const driven0 = f32x4.add(re0, fall);
    const driven1 = f32x4.add(re1, fall);
    const driven2 = f32x4.add(re2, fall);
    re0 = real(driven0, im0, coefficient(0, 0), coefficient(0, 1));
    im0 = imaginary(driven0, im0, coefficient(0, 0), coefficient(0, 1));
    re1 = real(driven1, im1, coefficient(1, 0), coefficient(1, 1));
    im1 = imaginary(driven1, im1, coefficient(1, 0), coefficient(1, 1));
    re2 = real(driven2, im2, coefficient(2, 0), coefficient(2, 1));
    im2 = imaginary(driven2, im2, coefficient(2, 0), coefficient(2, 1));
    if (index < 0) continue;
    const half = f32x4.add(
      f32x4.add(
        real(re0, im0, coefficient(0, 2), coefficient(0, 3)),
        real(re1, im1, coefficient(1, 2), coefficient(1, 3)),
      ),
      real(re2, im2, coefficient(2, 2), coefficient(2, 3)),
    );
    v128.store(to + offset, f32x4.add(v128.load(base + offset), half));
  }
}

/** Blurs four lines of `count` pixels that lie `stride` bytes apart. `lap` is 0 unless they wrap. */
export function blur(from: usize, to: usize, count: i32, stride: i32, lap: i32): void {
  const last = (count - 1) * stride;
  sweep(from, from, to, count, stride, lap);
  sweep(from + last, to + last, to + last, count, -stride, lap);
}
