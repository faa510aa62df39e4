// Written here because onnxruntime-web's WebAssembly alone is many times the size of the network. The model card has the figures.

function multiplyAdd(sum: v128, value: v128, weights: v128): v128 {
  return f32x4.add(sum, f32x4.mul(value, weights));
}

function finish(at: i32, sum: v128, affine: i32, floor: v128): void {
  v128.store(at, f32x4.pmax(multiplyAdd(v128.load(affine, 32), sum, v128.load(affine)), floor));
}

/**
 * One row of a convolution, four pixels and eight outputs at a time, so it may read and write up to three pixels too many.
 * A pixel's channels lie together. `affine` has eight gains and then eight biases, for each eight outputs.
 * `step` is from one pixel's window to the next, and `span` is a window's width; both are in bytes.
 */
export function convolveRow(
  source: i32,
  rowBytes: i32,
  step: i32,
  span: i32,
  size: i32,
  weights: i32,
  affine: i32,
  target: i32,
  width: i32,
  outputs: i32,
  least: f32,
): void {
  const floor = f32x4.splat(least);
  const pixel = 4 * outputs;
  for (let block = 0; block < outputs >> 3; block++) {
    for (let x = 0; x < width; x += 4) {
      let a0 = f32x4.splat(0);
      let a1 = a0;
      let b0 = a0;
      let b1 = a0;
      let c0 = a0;
      let c1 = a0;
      let d0 = a0;
      let d1 = a0;
      let weight = weights + block * size * span * 8;
      for (let row = 0; row < size; row++) {
        let a = source + row * rowBytes + x * step;
        let b = a + step;
        let c = b + step;
        let d = c + step;
        for (const end = a + span; a < end; a += 4, b += 4, c += 4, d += 4, weight += 32) {
          const low = v128.load(weight);
          const high = v128.load(weight, 16);
          let value = v128.load32_splat(a);
          a0 = multiplyAdd(a0, value, low);
          a1 = multiplyAdd(a1, value, high);
          value = v128.load32_splat(b);
          b0 = multiplyAdd(b0, value, low);
          b1 = multiplyAdd(b1, value, high);
          value = v128.load32_splat(c);
          c0 = multiplyAdd(c0, value, low);
          c1 = multiplyAdd(c1, value, high);
          value = v128.load32_splat(d);
          d0 = multiplyAdd(d0, value, low);
          d1 = multiplyAdd(d1, value, high);
        }
      }
      const at = target + x * pixel + 32 * block;
      const own = affine + 64 * block;
      finish(at, a0, own, floor);
      finish(at + 16, a1, own + 16, floor);
      finish(at + pixel, b0, own, floor);
      finish(at + pixel + 16, b1, own + 16, floor);
      finish(at + 2 * pixel, c0, own, floor);
      finish(at + 2 * pixel + 16, c1, own + 16, floor);
      finish(at + 3 * pixel, d0, own, floor);
      finish(at + 3 * pixel + 16, d1, own + 16, floor);
    }
  }
}
