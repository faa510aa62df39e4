// Written here because fft.js takes powers of two alone, and a map may have any size.

/** Complex numbers, as pairs of real and imaginary parts. */
type Signal = Float64Array;

/** Replaces a signal by its discrete Fourier transform. */
export type Transform = (signal: Signal) => void;

/** Past this prime factor, three transforms of a power of two cost less than one direct pass. */
const LARGEST_RADIX = 23;

/** exp(-2 pi i turns(k)) for each k below `count`. */
export function phasors(count: number, turns: (index: number) => number): Signal {
  const table = new Float64Array(2 * count);
  for (let index = 0; index < count; index++) {
    table[2 * index] = Math.cos(2 * Math.PI * turns(index));
    table[2 * index + 1] = -Math.sin(2 * Math.PI * turns(index));
  }
  return table;
}

/** Sets the number at `at` to `re + i im`, times the one at `index` of `table`. */
function setProduct(to: Signal, at: number, re: number, im: number, table: Signal, index: number): void {
  const c = table[index] as number;
  const s = table[index + 1] as number;
  to[at] = re * c - im * s;
  to[at + 1] = re * s + im * c;
}

/** Multiplies the start of a signal by a table, number by number. */
export function multiply(signal: Signal, table: Signal): void {
  for (let at = 0; at < table.length; at += 2) {
    setProduct(signal, at, signal[at] as number, signal[at + 1] as number, table, at);
  }
}

/** One pass of Stockham's self-sorting transform. `stride` is twice the product of the radices before it. */
function pass(from: Signal, to: Signal, roots: Signal, stride: number, radix: number): void {
  const gap = from.length / radix;
  for (let group = 0; group < gap; group += stride) {
    for (let k = 0; k < radix; k++) {
      for (let lane = 0; lane < stride; lane += 2) {
        let re = 0;
        let im = 0;
        for (let at = group + lane, root = 0; at < from.length; at += gap) {
          re += (from[at] as number) * (roots[root] as number) - (from[at + 1] as number) * (roots[root + 1] as number);
          im += (from[at] as number) * (roots[root + 1] as number) + (from[at + 1] as number) * (roots[root] as number);
          root += k * gap;
          if (root >= from.length) root -= from.length;
        }
        setProduct(to, radix * group + k * stride + lane, re, im, roots, k * group);
      }
    }
  }
}

/** {@link pass} for a radix of 4, whose roots need no multiplying. */
function passOfFour(from: Signal, to: Signal, roots: Signal, stride: number): void {
  const gap = from.length / 4;
  for (let group = 0; group < gap; group += stride) {
    for (let a = group, at = 4 * group; a < group + stride; a += 2, at += 2) {
      const b = a + gap;
      const c = b + gap;
      const d = c + gap;
      const evenSumRe = (from[a] as number) + (from[c] as number);
      const evenSumIm = (from[a + 1] as number) + (from[c + 1] as number);
      const evenRestRe = (from[a] as number) - (from[c] as number);
      const evenRestIm = (from[a + 1] as number) - (from[c + 1] as number);
      const oddSumRe = (from[b] as number) + (from[d] as number);
      const oddSumIm = (from[b + 1] as number) + (from[d + 1] as number);
      const oddRestRe = (from[b] as number) - (from[d] as number);
      const oddRestIm = (from[b + 1] as number) - (from[d + 1] as number);
      to[at] = evenSumRe + oddSumRe;
      to[at + 1] = evenSumIm + oddSumIm;
      setProduct(to, at + stride, evenRestRe + oddRestIm, evenRestIm - oddRestRe, roots, group);
      setProduct(to, at + 2 * stride, evenSumRe - oddSumRe, evenSumIm - oddSumIm, roots, 2 * group);
      setProduct(to, at + 3 * stride, evenRestRe - oddRestIm, evenRestIm + oddRestRe, roots, 3 * group);
    }
  }
}

function radicesOf(count: number): number[] {
  if (count === 1) return [];
  let radix = count % 4 === 0 ? 4 : 2;
  while (count % radix !== 0) radix++;
  return [radix, ...radicesOf(count / radix)];
}

function conjugate(signal: Signal): void {
  for (let at = 1; at < signal.length; at += 2) signal[at] = -(signal[at] as number);
}

/** Bluestein, "A linear filtering approach to the computation of discrete Fourier transform" (1970). */
function chirpTransform(count: number): Transform {
  const padded = 2 ** Math.ceil(Math.log2(2 * count - 1));
  const transform = fourierTransform(padded);
  const chirp = phasors(count, (index) => ((index * index) % (2 * count)) / (2 * count));
  const filter = new Float64Array(2 * padded);
  for (let index = 1 - count; index < count; index++) {
    const at = 2 * ((index + padded) % padded);
    filter[at] = (chirp[2 * Math.abs(index)] as number) / padded;
    filter[at + 1] = -(chirp[2 * Math.abs(index) + 1] as number) / padded;
  }
  transform(filter);
  const work = new Float64Array(2 * padded);
  return (signal) => {
    work.fill(0).set(signal);
    multiply(work, chirp);
    transform(work);
    multiply(work, filter);
    conjugate(work);
    transform(work);
    conjugate(work);
    multiply(work, chirp);
    signal.set(work.subarray(0, signal.length));
  };
}

/** Prepares the transform of `count` numbers, which takes O(n log n) for any count. */
export function fourierTransform(count: number): Transform {
  const radices = radicesOf(count);
  if (radices.some((radix) => radix > LARGEST_RADIX)) return chirpTransform(count);
  const roots = phasors(count, (index) => index / count);
  const spare: Signal = new Float64Array(2 * count);
  return (signal) => {
    let [from, to, stride] = [signal, spare, 2];
    for (const radix of radices) {
      if (radix === 4) passOfFour(from, to, roots, stride);
      else pass(from, to, roots, stride, radix);
      [from, to, stride] = [to, from, stride * radix];
    }
    if (from !== signal) signal.set(from);
  };
}
