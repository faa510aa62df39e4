import type { Task } from "texmill/sdk";
import { BLOCK, Block } from "../rasterize.js";
import { BACKWARD, CATCHABLE, COUNTS, COVERED, FURTHEST, type Job, MISSED, OVERLAPPED } from "./job.js";
import { Spiral } from "./spiral.js";
import { Texel } from "./texel.js";
import { withTracer } from "./tree/tracer.js";

function bakeBlock({ layout }: Job, { left, top, side, triangles, weights }: Block, texel: Texel): void {
  const { width, samples } = layout;
  const [covered, spiral] = [new Int32Array(samples ** 2), new Spiral()];
  for (let y = top; y < top + BLOCK; y++) {
    for (let x = left; x < left + BLOCK; x++) {
      const first = ((y - top) * side + x - left) * samples;
      let count = 0;
      for (let row = first; row < first + samples * side; row += side)
        for (let at = row; at < row + samples; at++) if ((triangles[at] as number) >= 0) covered[count++] = at;
      for (let own = 0; own < count; own++) {
        const at = covered[own] as number;
        texel.add(
          triangles[at] as number,
          weights[2 * at] as number,
          weights[2 * at + 1] as number,
          spiral.place(x, y, own, count),
        );
      }
      if (count > 0) texel.write(y * width + x);
    }
  }
}

export const bakeBlocks: Task<Job> = (job, from, to) =>
  withTracer(job.tree, (tracer) => {
    const [block, texel] = [new Block(job.layout), new Texel(job, tracer)];
    for (let index = job.firstBlock + from; index < job.firstBlock + to; index++) {
      if (block.load(index).covered === 0) continue;
      bakeBlock(job, block, texel);
      const counts = job.counts.subarray(COUNTS * index);
      [counts[COVERED], counts[OVERLAPPED]] = [block.covered, block.overlapped];
      [counts[MISSED], counts[BACKWARD], counts[CATCHABLE], counts[FURTHEST]] = [
        texel.missed,
        texel.backward,
        texel.catchable,
        texel.furthest,
      ];
      texel.missed = texel.backward = texel.catchable = texel.furthest = 0;
    }
  });
