// The inner loops of gaussian.ts, on four lines at once. Memory starts with six floats for each of three waves.
// A wave's state is its running sum less the current pixel. It is driven by differences alone, so a flat area
// stays exactly flat, and a clamped edge starts from zero.
export { copySteps, interleave, separate } from "./lanes.as";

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
  // V8 would load these afresh for each pixel.
  const poleRe0 = coefficient(0, 0);
  const poleIm0 = coefficient(0, 1);
  const weightRe0 = coefficient(0, 2);
  const weightIm0 = coefficient(0, 3);
  const poleRe1 = coefficient(1, 0);
  const poleIm1 = coefficient(1, 1);
  const weightRe1 = coefficient(1, 2);
  const weightIm1 = coefficient(1, 3);
  const poleRe2 = coefficient(2, 0);
  const poleIm2 = coefficient(2, 1);
  const weightRe2 = coefficient(2, 2);
  const weightIm2 = coefficient(2, 3);
  // A wrapping line first runs over the `lap` pixels at its far end, which come before its start.
  let previous = v128.load(start + (lap > 0 ? (2 * count - lap - 1) % count : 0) * step);
  const end = count * step;
  for (let isLap = lap > 0; ; isLap = false) {
    for (let offset = isLap ? end - lap * step : 0; offset !== end; offset += step) {
      const pixel = v128.load(start + offset);
      const fall = f32x4.add(f32x4.sub(previous, pixel), floor);
      previous = pixel;
      const driven0 = f32x4.add(re0, fall);
      re0 = real(driven0, im0, poleRe0, poleIm0);
      im0 = imaginary(driven0, im0, poleRe0, poleIm0);
      const driven1 = f32x4.add(re1, fall);
      re1 = real(driven1, im1, poleRe1, poleIm1);
      im1 = imaginary(driven1, im1, poleRe1, poleIm1);
      const driven2 = f32x4.add(re2, fall);
      re2 = real(driven2, im2, poleRe2, poleIm2);
      im2 = imaginary(driven2, im2, poleRe2, poleIm2);
      if (isLap) continue;
      const half = f32x4.add(
        f32x4.add(real(re0, im0, weightRe0, weightIm0), real(re1, im1, weightRe1, weightIm1)),
        real(re2, im2, weightRe2, weightIm2),
      );
      v128.store(to + offset, f32x4.add(v128.load(base + offset), half));
    }
    if (!isLap) return;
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
}

/** Blurs a bundle of lines in place, four at a time. `lap` is 0 unless they wrap. */
export function blur(bundle: usize, spare: usize, count: i32, lap: i32): void {
  const last = (count - 1) * 64;
  for (let at: usize = 0; at < 64; at += 16) {
    sweep(bundle + at, bundle + at, spare + at, count, 64, lap);
    sweep(bundle + at + last, spare + at + last, bundle + at + last, count, -64, lap);
  }
}
