import type { Task } from "texmill/sdk";
import { BLOCK, Block } from "../rasterize.js";
import { curvatureOf, meanBend } from "./curvature.js";
import { BACKWARD, COUNTS, COVERED, type Job, MISSED, OVERLAPPED } from "./job.js";
import { Sample } from "./sample.js";
import { partAt, shade } from "./shade.js";
import { type Tracer, withTracer } from "./tree/tracer.js";
import { Vector } from "./vector.js";

/** Roberts's R2 sequence, by which neighbouring texels get spirals that are as unlike as can be. */
const [STEP_A, STEP_B, GOLDEN] = [0.7548776662466927, 0.5698402909980532, 0.6180339887498949];
const fraction = (value: number) => value - Math.floor(value);

function put(planes: readonly Float32Array[] | undefined, at: number, { x, y, z }: Vector): void {
  if (!planes) return;
  (planes[0] as Float32Array)[at] = x;
  if (planes.length === 1) return;
  (planes[1] as Float32Array)[at] = y;
  (planes[2] as Float32Array)[at] = z;
}

/** Adds up the samples of one texel, and writes their mean. */
class Texel {
  missed = 0;
  backward = 0;
  private count = 0;
  private height = 0;
  private bend = 0;
  private cast = 0;
  private open = 0;
  private castInward = 0;
  private depth = 0;
  private readonly normal = new Vector();
  private readonly objectNormal = new Vector();
  private readonly bentNormal = new Vector();
  private readonly position = new Vector();
  private readonly color = new Vector();
  private readonly id = new Vector();
  private readonly spare = new Vector();
  private readonly sample: Sample;
  /** For each sample. */
  private readonly rays: number;

  constructor(
    private readonly job: Job,
    tracer: Tracer,
  ) {
    this.sample = new Sample(job, tracer);
    this.rays = Math.ceil(job.rays / job.layout.samples ** 2);
  }

  /** `turn` is in radians, and `offset` from 0 to 1. They place this sample's spiral among the others'. */
  add(triangle: number, v: number, w: number, turn: number, offset: number): void {
    const { job, sample, spare } = this;
    const { planes, looks } = job;
    sample.place(triangle, v, w);
    sample.project(job.distance);
    const isHit = sample.triangle >= 0;
    if (!isHit && sample.end > sample.first) this.missed++;
    if (sample.isBack) this.backward++;
    this.height += sample.height;
    if (planes.normal) this.normal.add(sample.toTangentSpace(spare.copy(sample.normal)));
    if (planes.objectNormal) this.objectNormal.add(sample.normal);
    if (planes.position) this.position.add(sample.point);
    if (looks) {
      const look = isHit ? looks.high : looks.low;
      const own = isHit ? sample.triangle : triangle;
      // A mix of two parts' colours would be a third part's, so a texel has its first sample's.
      if (this.count === 0) this.id.load(partAt(look, own).id, 0);
      if (planes.color) this.color.add(shade(spare, look, own, sample.v, sample.w));
    }
    this.count++;
    if (!isHit) {
      if (planes.bentNormal) this.bentNormal.z += 1;
      return;
    }
    if (planes.occlusion || planes.bentNormal || planes.thickness) sample.lift();
    if (planes.occlusion || planes.bentNormal) this.lookOut(turn, offset);
    if (planes.thickness) this.lookIn(turn, offset);
    if (planes.curvature) this.bend += meanBend(sample, job, Math.ceil(this.rays / 4), turn, offset);
  }

  private castRays(side: number, turn: number, offset: number): Float32Array {
    const { tracer, above, point, normal, face } = this.sample;
    const { spare } = this;
    const { floats } = tracer;
    spare
      .copy(point, 1 - side)
      .add(above, side)
      .store(floats, 0);
    spare.copy(normal, side).store(floats, 3);
    spare.copy(face, side).store(floats, 6);
    spare.set(Math.cos(turn), Math.sin(turn), offset).store(floats, 9);
    tracer.code.hemisphere(this.rays, this.job.reach, side < 0);
    return floats;
  }

  private lookOut(turn: number, offset: number): void {
    const { sample, spare } = this;
    const found = this.castRays(1, turn, offset);
    this.cast += found[0] as number;
    this.open += found[1] as number;
    if (!this.job.planes.bentNormal) return;
    // All the rays together would average two thirds of the normal. Taking the stopped ones from that leaves no noise in the open.
    spare
      .load(found, 3)
      .copy(spare, -1.5 / this.rays)
      .add(sample.normal);
    const length = (found[1] as number) > 0 ? spare.length() : 0;
    this.bentNormal.add(sample.toTangentSpace(spare), length);
    this.bentNormal.add(sample.toTangentSpace(spare.copy(sample.normal)), 1 / this.rays);
  }

  private lookIn(turn: number, offset: number): void {
    const found = this.castRays(-1, turn, offset);
    this.castInward += found[0] as number;
    this.depth += found[2] as number;
  }

  write(at: number): void {
    const { job, count, spare } = this;
    if (count === 0) return;
    const { planes, size } = job;
    put(planes.coverage, at, spare.set(count / job.layout.samples ** 2, 0, 0));
    put(planes.height, at, spare.set(0.5 + this.height / count / (2 * job.distance), 0, 0));
    put(planes.occlusion, at, spare.set(this.cast > 0 ? this.open / this.cast : 1, 0, 0));
    put(
      planes.thickness,
      at,
      spare.set(this.castInward > 0 ? Math.min(1, this.depth / this.castInward / job.reach) : 1, 0, 0),
    );
    put(planes.curvature, at, spare.set(curvatureOf(this.bend / count), 0, 0));
    if (planes.normal) put(planes.normal, at, this.normal.normalize());
    if (planes.bentNormal) put(planes.bentNormal, at, this.bentNormal.normalize());
    if (planes.objectNormal)
      put(planes.objectNormal, at, spare.set(0.5, 0.5, 0.5).add(this.objectNormal.normalize(), 0.5));
    if (planes.position) {
      const { x, y, z } = spare.copy(this.position, 1 / count);
      put(planes.position, at, spare.set(shareOf(x, size[0]), shareOf(y, size[1]), shareOf(z, size[2])));
    }
    put(planes.color, at, spare.copy(this.color, 1 / count));
    put(planes.id, at, this.id);

    this.count = this.height = this.bend = this.cast = this.open = this.castInward = this.depth = 0;
    this.normal.set(0, 0, 0);
    this.objectNormal.set(0, 0, 0);
    this.bentNormal.set(0, 0, 0);
    this.position.set(0, 0, 0);
    this.color.set(0, 0, 0);
  }
}

const shareOf = (fromCenter: number, size: number) =>
  size > 0 ? Math.max(0, Math.min(1, 0.5 + fromCenter / size)) : 0.5;

function bakeBlock({ layout }: Job, { left, top, side, triangles, weights }: Block, texel: Texel): void {
  const { width, samples } = layout;
  for (let y = top; y < top + BLOCK; y++) {
    for (let x = left; x < left + BLOCK; x++) {
      const first = ((y - top) * side + x - left) * samples;
      const turn = fraction(x * STEP_A + y * STEP_B);
      const offset = fraction(x * STEP_B + y * GOLDEN);
      for (let row = 0, own = 0; row < samples; row++) {
        for (let at = first + row * side; at < first + row * side + samples; at++, own++) {
          const triangle = triangles[at] as number;
          if (triangle < 0) continue;
          const angle = 2 * Math.PI * (turn + own * GOLDEN);
          texel.add(
            triangle,
            weights[2 * at] as number,
            weights[2 * at + 1] as number,
            angle,
            (own + offset) / samples ** 2,
          );
        }
      }
      texel.write(y * width + x);
    }
  }
}

export const bakeBlocks: Task<Job> = (job, from, to) =>
  withTracer(job.tree, (tracer) => {
    const [block, texel] = [new Block(job.layout), new Texel(job, tracer)];
    for (let index = from; index < to; index++)
      if (block.load(job.firstBlock + index).covered > 0) {
        bakeBlock(job, block, texel);
        const at = COUNTS * (job.firstBlock + index);
        job.counts[at + COVERED] = block.covered;
        job.counts[at + OVERLAPPED] = block.overlapped;
        job.counts[at + MISSED] = texel.missed;
        job.counts[at + BACKWARD] = texel.backward;
        texel.missed = texel.backward = 0;
      }
  });
