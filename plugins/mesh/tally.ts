import type { MeshContext } from "texmill/sdk";

/** A part costs kilobytes however small it is, so the limit on triangles does not bound them. */
const MAX_PARTS = 200_000;

export function checkParts(count: number): void {
  if (count > MAX_PARTS)
    throw new RangeError(`It has more than ${MAX_PARTS} objects, which is the limit. Join some, and export it again.`);
}

/** Adds up what a scene will hold once each instance is a copy, and throws as soon as that is beyond a limit. */
export class Tally {
  private parts = 0;
  private triangles = 0;
  private vertices = 0;

  constructor(private readonly context: Pick<MeshContext, "checkCount">) {}

  add(triangles: number, vertices: number, parts = 1): void {
    this.context.checkCount((this.triangles += triangles), "triangles");
    this.context.checkCount((this.vertices += vertices), "vertices");
    checkParts((this.parts += parts));
  }
}
