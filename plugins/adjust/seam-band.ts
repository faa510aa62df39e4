// Fades one band of fine detail across a cut. That changes only the pixels near the cut, so no whole mask is blurred.
import type { Size, Task } from "texmill/sdk";

/** Past this many sigmas, a Gaussian has less than 1e-5 of its weight. */
const TAIL = 4.5;

interface Band extends Size {
  /** For each row, the column to cut before. */
  readonly path: Float32Array;
  readonly wrap: boolean;
  readonly sigmas: readonly [x: number, y: number];
  /** The band is `finer` less `coarser`. */
  readonly planes: readonly { finer: Float32Array; coarser: Float32Array | undefined; fade: Float32Array }[];
}

function bellOf(sigma: number): Float64Array {
  const reach = Math.ceil(TAIL * sigma);
  const bell = new Float64Array(2 * reach + 1).map((_, at) => Math.exp(-0.5 * ((at - reach) / sigma) ** 2));
  const total = bell.reduce((sum, weight) => sum + weight);
  return bell.map((weight) => weight / total);
}

/** Adds up the weight that the rows around `y` give to a cut before each column. `cuts` is padded by the reach. */
function weighCuts(cuts: Int32Array, bell: Float64Array, y: number, weights: Float64Array): void {
  for (let at = 0; at < bell.length; at++) {
    (weights[cuts[y + at] as number] as number) += bell[at] as number;
  }
}

/** Adds `weight` times a bell, whose middle is at `centre`, to a row that is padded by its reach. */
function addBell(row: Float64Array, bell: Float64Array, centre: number, weight: number): void {
  for (let at = 0; at < bell.length; at++) (row[centre + at] as number) += weight * (bell[at] as number);
}

function addProduct(
  sums: Float32Array,
  values: Float32Array,
  shares: Float64Array,
  sign: number,
  row: number,
  left: number,
  right: number,
): void {
  for (let x = left; x <= right; x++)
    (sums[row + x] as number) += sign * (shares[x] as number) * (values[row + x] as number);
}

/** Adds to `fade` the band, times how far its share of the far end is from that of a hard cut. */
export const fadeBand: Task<Band> = (job, from, to) => {
  const { width, height, path, wrap, planes } = job;
  const [across, down] = [bellOf(job.sigmas[0]), bellOf(job.sigmas[1])];
  const reach = across.length >> 1;
  const cuts = new Int32Array(to - from + down.length).map((_, at) => {
    const row = from + at - (down.length >> 1);
    return path[wrap ? ((row % height) + height) % height : Math.max(0, Math.min(height - 1, row))] as number;
  });
  const weights = new Float64Array(width + 1);
  const shares = new Float64Array(width);
  const padded = new Float64Array(width + across.length);
  for (let y = from; y < to; y++) {
    weighCuts(cuts, down, y - from, weights);
    // A path moves by one column a row at most, so the columns that have weight lie together.
    const cut = cuts[y - from + (down.length >> 1)] as number;
    let least = cut;
    let most = cut;
    while (least > 0 && (weights[least - 1] as number) > 0) least--;
    while (most < width && (weights[most + 1] as number) > 0) most++;
    for (let column = least; column <= most; column++) addBell(padded, across, column, weights[column] as number);
    // Summed from the left, the blurred cuts give the share of the start.
    for (let at = least + 1; at <= most + 2 * reach; at++) (padded[at] as number) += padded[at - 1] as number;
    const left = Math.max(0, least - reach);
    const right = Math.min(width - 1, most + reach);
    // Every fade must be complete at both sides of the overlap.
    const full = padded[right + reach] as number;
    const span = Math.max(1e-6, full - (left > 0 ? 0 : (padded[reach] as number)));
    for (let x = left; x <= right; x++) shares[x] = (full - (padded[x + reach] as number)) / span - (x < cut ? 1 : 0);
    for (const { finer, coarser, fade } of planes) {
      addProduct(fade, finer, shares, 1, y * width, left, right);
      if (coarser) addProduct(fade, coarser, shares, -1, y * width, left, right);
    }
    weights.fill(0, least, most + 1);
    padded.fill(0, least, most + across.length);
  }
};
