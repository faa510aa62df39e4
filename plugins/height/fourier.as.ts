// The inner loops of fourier.ts, on four signals at once. A number is 32 bytes: four real parts, and four imaginary ones.

/** Eight rows become numbers: the first four their real parts. */
export function interleave(rows: usize, numbers: usize, count: usize): void {
  for (let row: usize = 0; row < 32; row += 4)
    for (let x: usize = 0; x < count; x++) store<u32>(numbers + 32 * x + row, load<u32>(rows + row * count + 4 * x));
}

export function separate(numbers: usize, rows: usize, count: usize): void {
  for (let row: usize = 0; row < 32; row += 4)
    for (let x: usize = 0; x < count; x++) store<u32>(rows + row * count + 4 * x, load<u32>(numbers + 32 * x + row));
}

/** The parts of `re + i im` times the pair of floats at `factor`. */
function real(re: v128, im: v128, factor: usize): v128 {
  return f32x4.sub(f32x4.mul(re, v128.load32_splat(factor)), f32x4.mul(im, v128.load32_splat(factor, 4)));
}
function imaginary(re: v128, im: v128, factor: usize): v128 {
  return f32x4.add(f32x4.mul(re, v128.load32_splat(factor, 4)), f32x4.mul(im, v128.load32_splat(factor)));
}

/** Makes each number the sum of two terms, which are an index and a factor. */
export function mix(from: usize, to: usize, terms: usize, count: usize): void {
  for (const end = to + 32 * count; to < end; to += 32, terms += 24) {
    const a = from + 32 * <usize>load<f32>(terms);
    const b = from + 32 * <usize>load<f32>(terms, 12);
    const aRe = v128.load(a);
    const aIm = v128.load(a, 16);
    const bRe = v128.load(b);
    const bIm = v128.load(b, 16);
    v128.store(to, f32x4.add(real(aRe, aIm, terms + 4), real(bRe, bIm, terms + 16)));
    v128.store(to, f32x4.add(imaginary(aRe, aIm, terms + 4), imaginary(bRe, bIm, terms + 16)), 16);
  }
}

/** One pass of Stockham's self-sorting transform. `stride` is the product of the radices before it. */
export function pass(from: usize, to: usize, roots: usize, count: usize, stride: usize, radix: usize): void {
  const gap = count / radix;
  for (let group: usize = 0; group < gap; group += stride) {
    for (let k: usize = 0; k < radix; k++) {
      for (let lane: usize = 0; lane < stride; lane++) {
        let re = f32x4.splat(0);
        let im = re;
        for (let index = group + lane, root: usize = 0; index < count; index += gap) {
          const termRe = v128.load(from + 32 * index);
          const termIm = v128.load(from + 32 * index, 16);
          re = f32x4.add(re, real(termRe, termIm, roots + 8 * root));
          im = f32x4.add(im, imaginary(termRe, termIm, roots + 8 * root));
          root += k * gap;
          if (root >= count) root -= count;
        }
        const at = to + 32 * (radix * group + k * stride + lane);
        v128.store(at, real(re, im, roots + 8 * k * group));
        v128.store(at, imaginary(re, im, roots + 8 * k * group), 16);
      }
    }
  }
}

/** {@link pass} for a radix of 4, whose roots need no multiplying. */
export function passOfFour(from: usize, to: usize, roots: usize, count: usize, stride: usize): void {
  const gap = 8 * count;
  const step = 32 * stride;
  for (let group: usize = 0; group < count / 4; group += stride) {
    let at = to + 128 * group;
    for (let a = from + 32 * group, end = a + step; a < end; a += 32, at += 32) {
      const b = a + gap;
      const c = b + gap;
      const d = c + gap;
      const evenSumRe = f32x4.add(v128.load(a), v128.load(c));
      const evenSumIm = f32x4.add(v128.load(a, 16), v128.load(c, 16));
      const evenRestRe = f32x4.sub(v128.load(a), v128.load(c));
      const evenRestIm = f32x4.sub(v128.load(a, 16), v128.load(c, 16));
      const oddSumRe = f32x4.add(v128.load(b), v128.load(d));
      const oddSumIm = f32x4.add(v128.load(b, 16), v128.load(d, 16));
      const oddRestRe = f32x4.sub(v128.load(b), v128.load(d));
      const oddRestIm = f32x4.sub(v128.load(b, 16), v128.load(d, 16));
      v128.store(at, f32x4.add(evenSumRe, oddSumRe));
      v128.store(at, f32x4.add(evenSumIm, oddSumIm), 16);
      let re = f32x4.add(evenRestRe, oddRestIm);
      let im = f32x4.sub(evenRestIm, oddRestRe);
      v128.store(at + step, real(re, im, roots + 8 * group));
      v128.store(at + step, imaginary(re, im, roots + 8 * group), 16);
      re = f32x4.sub(evenSumRe, oddSumRe);
      im = f32x4.sub(evenSumIm, oddSumIm);
      v128.store(at + 2 * step, real(re, im, roots + 16 * group));
      v128.store(at + 2 * step, imaginary(re, im, roots + 16 * group), 16);
      re = f32x4.sub(evenRestRe, oddRestIm);
      im = f32x4.add(evenRestIm, oddRestRe);
      v128.store(at + 3 * step, real(re, im, roots + 24 * group));
      v128.store(at + 3 * step, imaginary(re, im, roots + 24 * group), 16);
    }
  }
}
