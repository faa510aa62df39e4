import type { MeshAttribute } from "texmill/sdk";

/** A vector that is changed in place, so that loops over millions of samples allocate nothing. */
export class Vector {
  x = 0;
  y = 0;
  z = 0;

  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy({ x, y, z }: Vector, scale = 1): this {
    return this.set(x * scale, y * scale, z * scale);
  }

  load(values: ArrayLike<number>, at: number): this {
    return this.set(values[at] as number, values[at + 1] as number, values[at + 2] as number);
  }

  store(values: Float32Array, at: number): void {
    values[at] = this.x;
    values[at + 1] = this.y;
    values[at + 2] = this.z;
  }

  /** The value at one corner of one triangle, numbered `3 * triangle + corner`. */
  corner({ values, indices }: MeshAttribute, corner: number): this {
    return this.load(values, 3 * (indices[corner] as number));
  }

  /** Mixes the vectors at three places. `v` and `w` weigh the second and the third. */
  mix(values: Float32Array, a: number, b: number, c: number, v: number, w: number): this {
    const u = 1 - v - w;
    this.x = u * (values[a] as number) + v * (values[b] as number) + w * (values[c] as number);
    this.y = u * (values[a + 1] as number) + v * (values[b + 1] as number) + w * (values[c + 1] as number);
    this.z = u * (values[a + 2] as number) + v * (values[b + 2] as number) + w * (values[c + 2] as number);
    return this;
  }

  /** An attribute's value inside a triangle. */
  within({ values, indices }: MeshAttribute, triangle: number, v: number, w: number): this {
    const at = 3 * triangle;
    return this.mix(
      values,
      3 * (indices[at] as number),
      3 * (indices[at + 1] as number),
      3 * (indices[at + 2] as number),
      v,
      w,
    );
  }

  add({ x, y, z }: Vector, scale = 1): this {
    return this.set(this.x + x * scale, this.y + y * scale, this.z + z * scale);
  }

  cross(a: Vector, b: Vector): this {
    return this.set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  }

  dot({ x, y, z }: Vector): number {
    return this.x * x + this.y * y + this.z * z;
  }

  length(): number {
    return Math.sqrt(this.dot(this));
  }

  /** A vector of no length stays as it is. */
  normalize(): this {
    return this.copy(this, 1 / (this.length() || 1));
  }

  /** Some unit vector at a right angle to this unit one. */
  across({ x, y, z }: Vector): this {
    return (Math.abs(x) < 0.7 ? this.set(0, z, -y) : this.set(-z, 0, x)).normalize();
  }
}
