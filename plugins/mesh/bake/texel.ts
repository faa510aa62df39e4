import { curvatureOf, meanBend } from "./curvature.js";
import type { Job } from "./job.js";
import { Sample } from "./sample.js";
import { partAt, shade } from "./shade.js";
import type { Spiral } from "./spiral.js";
import type { Tracer } from "./tree/tracer.js";
import { Vector } from "./vector.js";

function putGrey(planes: readonly Float32Array[], at: number, value: number): void {
  (planes[0] as Float32Array)[at] = value;
}

function put(planes: readonly Float32Array[], at: number, { x, y, z }: Vector): void {
  (planes[0] as Float32Array)[at] = x;
  (planes[1] as Float32Array)[at] = y;
  (planes[2] as Float32Array)[at] = z;
}

/** Adds up the samples of one texel, and writes their mean. */
export class Texel {
  missed = 0;
  backward = 0;
  catchable = 0;
  furthest = 0;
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

  constructor(
    private readonly job: Job,
    tracer: Tracer,
  ) {
    this.sample = new Sample(job, tracer);
  }

  add(triangle: number, v: number, w: number, spiral: Spiral): void {
    const { job, sample, spare } = this;
    const { planes, looks } = job;
    sample.place(triangle, v, w);
    sample.project(job.distance);
    const isHit = sample.triangle >= 0;
    if (!isHit && sample.end > sample.first) this.countMiss();
    if (sample.isBack) this.backward++;
    this.height += sample.height;
    if (planes.normal || planes.bentNormal) this.normal.add(sample.toTangentSpace(spare.copy(sample.normal)));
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
    if (planes.occlusion || planes.bentNormal) this.lookOut(spiral);
    if (planes.thickness) this.lookIn(spiral);
    if (planes.curvature) this.bend += meanBend(sample, job, spiral);
  }

  private countMiss(): void {
    const [x, y, z] = this.job.size;
    const needed = this.sample.catchingDistance(Math.hypot(x, y, z) / 2);
    this.missed++;
    if (needed === Infinity) return;
    this.catchable++;
    this.furthest = Math.max(this.furthest, needed);
  }

  private castRays(side: number, spiral: Spiral): Float32Array {
    const { tracer, above, point, normal, face } = this.sample;
    const { spare } = this;
    const { floats } = tracer;
    spare
      .copy(point, 1 - side)
      .add(above, side)
      .store(floats, 0);
    spare.copy(normal, side).store(floats, 3);
    spare.copy(face, side).store(floats, 6);
    spare.set(Math.cos(spiral.turn), Math.sin(spiral.turn), spiral.offset).store(floats, 9);
    spare.set(Math.cos(spiral.step), Math.sin(spiral.step), 0).store(floats, 12);
    tracer.code.hemisphere(spiral.count(this.job.rays), this.job.reach, side < 0);
    return floats;
  }

  private lookOut(spiral: Spiral): void {
    const { sample, spare } = this;
    const found = this.castRays(1, spiral);
    this.cast += found[0] as number;
    this.open += found[1] as number;
    if (!this.job.planes.bentNormal) return;
    // All the rays together would average two thirds of the normal. Taking the stopped ones from that leaves no noise in the open.
    spare
      .load(found, 3)
      .copy(spare, -1.5 / spiral.count(this.job.rays))
      .add(sample.normal);
    const length = spare.length();
    this.bentNormal.add(sample.toTangentSpace(spare), length);
  }

  private lookIn(spiral: Spiral): void {
    const found = this.castRays(-1, spiral);
    this.castInward += found[0] as number;
    this.depth += found[2] as number;
  }

  write(at: number): void {
    const { job, count, spare } = this;
    const { planes, size } = job;
    if (planes.coverage) putGrey(planes.coverage, at, count / (job.layout.samples * job.layout.samples));
    if (planes.height) putGrey(planes.height, at, 0.5 + this.height / count / (2 * job.distance));
    if (planes.occlusion) putGrey(planes.occlusion, at, this.cast > 0 ? this.open / this.cast : 1);
    if (planes.thickness)
      putGrey(planes.thickness, at, this.castInward > 0 ? Math.min(1, this.depth / this.castInward / job.reach) : 1);
    if (planes.curvature) putGrey(planes.curvature, at, curvatureOf(this.bend / count));
    if (planes.normal) put(planes.normal, at, this.normal.normalize());
    const isShut = this.cast > 0 && this.open === 0;
    if (planes.bentNormal) put(planes.bentNormal, at, (isShut ? this.normal : this.bentNormal).normalize());
    if (planes.objectNormal)
      put(planes.objectNormal, at, spare.set(0.5, 0.5, 0.5).add(this.objectNormal.normalize(), 0.5));
    if (planes.position) {
      const { x, y, z } = spare.copy(this.position, 1 / count);
      put(planes.position, at, spare.set(shareOf(x, size[0]), shareOf(y, size[1]), shareOf(z, size[2])));
    }
    if (planes.color) put(planes.color, at, spare.copy(this.color, 1 / count));
    if (planes.id) put(planes.id, at, this.id);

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
