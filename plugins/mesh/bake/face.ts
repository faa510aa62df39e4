import type { MeshAttribute } from "texmill/sdk";
import { Vector } from "./vector.js";

/** The normal and the angles of one triangle at a time. */
export class Face {
  /** Of length 1, or 0 if the triangle has no area. */
  readonly normal = new Vector();
  area = 0;
  private readonly first = new Vector();
  private readonly toSecond = new Vector();
  private readonly toThird = new Vector();

  constructor(private readonly position: MeshAttribute) {}

  load(triangle: number): this {
    const { first, toSecond, toThird, position, normal } = this;
    first.corner(position, 3 * triangle);
    toSecond.corner(position, 3 * triangle + 1).add(first, -1);
    toThird.corner(position, 3 * triangle + 2).add(first, -1);
    this.area = normal.cross(toSecond, toThird).length() / 2;
    normal.normalize();
    return this;
  }

  /** In radians, at the corner 0, 1 or 2. */
  angle(corner: number): number {
    const { toSecond, toThird } = this;
    const shared = toSecond.dot(toThird);
    const along = corner === 0 ? shared : (corner === 1 ? toSecond.dot(toSecond) : toThird.dot(toThird)) - shared;
    return this.area > 0 ? Math.atan2(2 * this.area, along) : 0;
  }
}
