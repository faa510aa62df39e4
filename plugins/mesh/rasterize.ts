// Finds the triangle under each sample of a map, a block at a time. Corners are snapped to whole numbers, so that a sample
// on an edge belongs to exactly one of the two triangles that share it.
import type { Size } from "texmill/sdk";

/** The side of a block, in texels. */
export const BLOCK = 32;
/** Steps from one sample to the next. */
export const STEPS = 256;

/** Triangles in a map, listed by the rows of blocks that they touch. */
export interface Layout extends Size {
  /** Along one side of a texel. */
  readonly samples: number;
  /** The x and y of each corner, in steps from the first sample. */
  readonly corners: Float64Array;
  /** Those of row `n` are from `starts[n]` up to `starts[n + 1]`. Where they overlap, the first counts. */
  readonly triangles: Uint32Array;
  readonly starts: Uint32Array;
}

export const blocksAcross = (side: number): number => Math.ceil(side / BLOCK);

/** The samples of one block. */
export class Block {
  /** In samples. */
  readonly side: number;
  /** For each sample: its triangle or -1, and the weights of that one's second and third corners. */
  readonly triangles: Int32Array;
  readonly weights: Float64Array;
  /** Its first texel. */
  left = 0;
  top = 0;
  /** Counts of samples: under a triangle, and under several. */
  covered = 0;
  overlapped = 0;
  private readonly layers: Uint8Array;

  constructor(private readonly layout: Layout) {
    this.side = BLOCK * layout.samples;
    this.triangles = new Int32Array(this.side ** 2);
    this.weights = new Float64Array(2 * this.side ** 2);
    this.layers = new Uint8Array(this.side ** 2);
  }

  load(block: number): this {
    const { width, starts, triangles } = this.layout;
    const row = Math.floor(block / blocksAcross(width));
    [this.left, this.top, this.covered, this.overlapped] = [BLOCK * (block % blocksAcross(width)), BLOCK * row, 0, 0];
    this.triangles.fill(-1);
    this.layers.fill(0);
    for (let at = starts[row] as number; at < (starts[row + 1] as number); at++) this.draw(triangles[at] as number);
    return this;
  }

  private draw(triangle: number): void {
    const { corners, samples, width, height } = this.layout;
    const at = 6 * triangle;
    const ax = (corners[at] as number) - this.left * samples * STEPS;
    const bx = (corners[at + 2] as number) - this.left * samples * STEPS;
    const cx = (corners[at + 4] as number) - this.left * samples * STEPS;
    const left = Math.max(0, Math.ceil(Math.min(ax, bx, cx) / STEPS));
    const right = Math.min(Math.min(BLOCK, width - this.left) * samples - 1, Math.floor(Math.max(ax, bx, cx) / STEPS));
    if (left > right) return;
    const ay = (corners[at + 1] as number) - this.top * samples * STEPS;
    const by = (corners[at + 3] as number) - this.top * samples * STEPS;
    const cy = (corners[at + 5] as number) - this.top * samples * STEPS;
    const top = Math.max(0, Math.ceil(Math.min(ay, by, cy) / STEPS));
    const bottom = Math.min(Math.min(BLOCK, height - this.top) * samples - 1, Math.floor(Math.max(ay, by, cy) / STEPS));
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    const sign = Math.sign(area);
    // How each corner's weight, times the area, grows to the right, and the least that is inside.
    const perU = sign * (by - cy);
    const perV = sign * (cy - ay);
    const perW = sign * (ay - by);
    const leastU = leastInside(perU, sign * (cx - bx));
    const leastV = leastInside(perV, sign * (ax - cx));
    const leastW = leastInside(perW, sign * (bx - ax));

    for (let row = top; row <= bottom; row++) {
      const y = row * STEPS;
      const u = sign * (cx - bx) * (y - by) - perU * bx;
      const v = sign * (ax - cx) * (y - cy) - perV * cx;
      const w = sign * (bx - ax) * (y - ay) - perW * ax;
      const from = Math.max(
        left,
        firstInside(u - leastU, perU),
        firstInside(v - leastV, perV),
        firstInside(w - leastW, perW),
      );
      const to = Math.min(
        right,
        -firstInside(u - leastU, -perU),
        -firstInside(v - leastV, -perV),
        -firstInside(w - leastW, -perW),
      );
      for (let column = from; column <= to; column++) {
        const sample = row * this.side + column;
        if (this.layers[sample] === 1) this.overlapped++;
        if (this.layers[sample] !== 0) {
          this.layers[sample] = 2;
          continue;
        }
        this.covered++;
        this.layers[sample] = 1;
        this.triangles[sample] = triangle;
        this.weights[2 * sample] = (v + perV * STEPS * column) / (sign * area);
        this.weights[2 * sample + 1] = (w + perW * STEPS * column) / (sign * area);
      }
    }
  }
}

/** The top-left rule: a sample exactly on an edge is inside if that is a left edge, or a level top one. */
const leastInside = (perX: number, perY: number) => (perX > 0 || (perX === 0 && perY > 0) ? 0 : 1);

/** The first column at which `start + per * STEPS * column` is 0 or more, where that rises or stays level. */
function firstInside(start: number, per: number): number {
  if (per > 0) return Math.ceil(-start / (per * STEPS));
  return per === 0 && start < 0 ? Infinity : -Infinity;
}
