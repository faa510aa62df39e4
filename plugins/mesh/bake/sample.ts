import type { Scene } from "./job.js";
import { HIT_CORNERS, type Tracer } from "./tree/tracer.js";
import { Vector } from "./vector.js";

/** Rays leave a surface from this far above it, as a share of its coordinates: some 30 times their rounding error. */
const LIFT = 2 ** -18;
const MOST_BACK_FACES = 4;

/** A place on the low surface, and the place on the high one that its ray finds. */
export class Sample {
  readonly lowPoint = new Vector();
  /** Outward, of length 1. */
  readonly direction = new Vector();
  /** From the low surface to the cage, if there is one. */
  toCage = 0;
  /** The high triangles that the ray may hit. */
  first = 0;
  end = 2 ** 30;

  /** The high triangle, or -1 for a miss. What follows is then the low surface's own. */
  triangle = -1;
  v = 0;
  w = 0;
  /** How far outside the low surface it is. */
  height = 0;
  isBack = false;
  readonly point = new Vector();
  readonly normal = new Vector();
  /** After `lift`: the normal of the flat triangle, and a point just above it. */
  readonly face = new Vector();
  readonly above = new Vector();

  private lowTriangle = 0;
  private skipped = 0;
  private readonly lowNormal = new Vector();
  private readonly tangent = new Vector();
  private readonly bitangent = new Vector();
  private readonly corners = new Float32Array(9);
  private readonly a = new Vector();
  private readonly b = new Vector();

  constructor(
    private readonly scene: Scene,
    readonly tracer: Tracer,
  ) {}

  /** MikkTSpace mixes the corners' vectors and does not normalise them. */
  place(triangle: number, v: number, w: number): void {
    const { low, matches } = this.scene;
    const at = 9 * triangle;
    this.lowTriangle = triangle;
    this.v = v;
    this.w = w;
    this.lowPoint.mix(low.positions, at, at + 3, at + 6, v, w);
    this.lowNormal.mix(low.normals, at, at + 3, at + 6, v, w);
    this.tangent.mix(low.tangents, 12 * triangle, 12 * triangle + 4, 12 * triangle + 8, v, w);
    this.bitangent.cross(this.lowNormal, this.tangent);
    if ((low.tangents[12 * triangle + 3] as number) < 0) this.bitangent.copy(this.bitangent, -1);
    const length = this.direction.mix(low.rays, at, at + 3, at + 6, v, w).length();
    if (length > 0) this.direction.copy(this.direction, 1 / length);
    else this.direction.copy(this.lowNormal).normalize();
    this.toCage = low.hasCage ? length : 0;
    if (!matches) return;
    this.first = matches[2 * triangle] as number;
    this.end = matches[2 * triangle + 1] as number;
  }

  /** Finds the outermost high triangle within `distance`, or inside the cage. */
  project(distance: number): void {
    const { scene, tracer } = this;
    const start = (scene.low.hasCage ? this.toCage : distance) + scene.tree.margin;
    const hit = scene.isSelf ? -1 : this.outermost(start, start + distance + 2 * scene.tree.margin);
    this.triangle = scene.isSelf ? this.lowTriangle : hit;
    this.isBack = hit >= 0 && tracer.isBack;
    if (hit < 0) {
      this.height = 0;
      this.point.copy(this.lowPoint);
      this.normal.copy(this.lowNormal).normalize();
      return;
    }
    this.v = tracer.v;
    this.w = tracer.w;
    this.height = start - this.skipped - tracer.distance;
    this.point.mix(tracer.floats, HIT_CORNERS, HIT_CORNERS + 3, HIT_CORNERS + 6, this.v, this.w);
    if (this.normal.within(scene.normals, hit, this.v, this.w).length() === 0) this.normal.copy(this.lowNormal);
    this.normal.normalize();
  }

  /** A ray that starts inside a neighbouring part leaves it through a back face. That counts only if no front face follows. */
  private outermost(start: number, far: number): number {
    this.skipped = 0;
    let hit = this.cast(start, -1, far);
    if (hit < 0) return hit;
    for (let layer = 0; hit >= 0 && this.tracer.isBack && layer < MOST_BACK_FACES; layer++) {
      this.skipped += this.tracer.distance + 4 * this.scene.tree.margin;
      hit = this.cast(start - this.skipped, -1, far - this.skipped);
    }
    if (hit >= 0) return hit;
    this.skipped = 0;
    return this.cast(start, -1, far);
  }

  /** Traces from `height` above the low surface: outward if `way` is 1, and inward if -1. */
  cast(height: number, way: number, far: number): number {
    const from = this.a.copy(this.lowPoint).add(this.direction, height);
    return this.tracer.nearest(from, this.b.copy(this.direction, way), far, this.first, this.end);
  }

  /** After a miss: how far away the nearest surface is that faces the right way, or Infinity. A cage fixes where rays start. */
  catchingDistance(far: number): number {
    const { tracer } = this;
    const below = this.cast(0, -1, far) >= 0 && !tracer.isBack ? tracer.distance : Infinity;
    const isAbove = !this.scene.low.hasCage && this.cast(0, 1, Math.min(far, below)) >= 0 && tracer.isBack;
    return isAbove ? tracer.distance : below;
  }

  /** Readies a hit for further rays. Call it before any other is cast. */
  lift(): void {
    const { corners, face, above, a, b, scene } = this;
    const source = scene.isSelf ? scene.low.positions : this.tracer.floats;
    const start = scene.isSelf ? 9 * this.triangle : HIT_CORNERS;
    let largest = 0;
    for (let at = 0; at < 9; at++) {
      corners[at] = source[start + at] as number;
      largest = Math.max(largest, Math.abs(corners[at] as number));
    }
    above.load(corners, 0);
    face.cross(a.load(corners, 3).add(above, -1), b.load(corners, 6).add(above, -1)).normalize();
    if (face.dot(this.normal) < 0) face.copy(face, -1);
    else if (face.length() === 0) face.copy(this.normal);
    above.copy(this.point).add(face, LIFT * largest);
  }

  /** Changes a direction to the unit vector that a shader, with this place's tangents, turns back into it. */
  toTangentSpace(vector: Vector): Vector {
    const { tangent, bitangent, lowNormal, a } = this;
    const volume = a.cross(tangent, bitangent).dot(lowNormal);
    if (volume === 0) return vector.set(0, 0, 1);
    const z = a.dot(vector);
    const x = a.cross(bitangent, lowNormal).dot(vector);
    const y = a.cross(lowNormal, tangent).dot(vector);
    return vector.set(x, y, z).copy(vector, Math.sign(volume)).normalize();
  }
}
