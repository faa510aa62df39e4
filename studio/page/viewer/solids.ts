// The shapes of the 3D view. Each is about 1 from its centre to its outline.
import {
  BoxGeometry,
  BufferGeometry,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  PlaneGeometry,
  type Sphere,
  SphereGeometry,
  Triangle,
  Vector2,
} from "three";
import type { Shape } from "./layout.js";

export interface Solid {
  readonly geometry: BufferGeometry;
  /** How far its front stands before its centre. */
  readonly front: number;
  /** The length on it from u = 0 to u = 1, and about how many segments that has. */
  readonly span: number;
  readonly segments: number;
}

/** The layout of a mesh's corners, as the host lists them. */
const ATTRIBUTES = { position: [3, 0], normal: [3, 3], tangent: [4, 6], uv: [2, 10] } as const;
const STRIDE = 12;
/** About how many triangles a shape is cut into, to be displaced. */
const FINE_TRIANGLES = 200_000;

/** Cuts each triangle into `cuts` squared. The pieces lie in its plane, so the shading stays as it was. */
function subdivide(corners: Float32Array, cuts: number): Float32Array {
  const fine = new Float32Array(corners.length * cuts * cuts);
  let end = 0;
  const add = (first: number, s: number, t: number) => {
    for (let at = first; at < first + STRIDE; at++) {
      const a = corners[at] as number;
      fine[end++] =
        a + (s * ((corners[at + STRIDE] as number) - a) + t * ((corners[at + 2 * STRIDE] as number) - a)) / cuts;
    }
  };
  for (let first = 0; first < corners.length; first += 3 * STRIDE) {
    for (let s = 0; s < cuts; s++) {
      for (let t = 0; s + t < cuts; t++) {
        add(first, s, t);
        add(first, s + 1, t);
        add(first, s, t + 1);
        if (s + t + 1 === cuts) continue;
        add(first, s + 1, t);
        add(first, s + 1, t + 1);
        add(first, s, t + 1);
      }
    }
  }
  return fine;
}

function ownMesh(corners: Float32Array, fine: boolean): Solid {
  const cuts = fine ? Math.max(1, Math.floor(Math.sqrt((FINE_TRIANGLES * 3 * STRIDE) / corners.length))) : 1;
  const buffer = new InterleavedBuffer(subdivide(corners, cuts), STRIDE);
  const geometry = new BufferGeometry();
  for (const [name, [size, offset]] of Object.entries(ATTRIBUTES))
    geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, size, offset));
  geometry.computeBoundingSphere();
  const { center, radius } = (geometry.boundingSphere as Sphere).clone();
  const position = geometry.getAttribute("position");
  const scale = 1.1 / (radius || 1);
  geometry.translate(-center.x, -center.y, -center.z).scale(scale, scale, scale);

  const [uv, triangle, b, c] = [geometry.getAttribute("uv"), new Triangle(), new Vector2(), new Vector2()];
  let [area, uvArea] = [0, 0];
  for (let at = 0; at < buffer.count; at += 3) {
    area += triangle.setFromAttributeAndIndices(position, at, at + 1, at + 2).getArea();
    b.set(uv.getX(at + 1) - uv.getX(at), uv.getY(at + 1) - uv.getY(at));
    uvArea += Math.abs(b.cross(c.set(uv.getX(at + 2) - uv.getX(at), uv.getY(at + 2) - uv.getY(at)))) / 2;
  }
  return {
    geometry,
    front: 1,
    span: Math.sqrt(area / (uvArea || 1)),
    segments: Math.sqrt(buffer.count / 6 / (uvArea || 1)),
  };
}

const SHAPES: Record<Exclude<Shape, "mesh">, (fine: boolean) => Solid> = {
  plane(fine) {
    const segments = fine ? 320 : 1;
    return { geometry: new PlaneGeometry(2.5, 2.5, segments, segments), front: 0.3, span: 2.5, segments };
  },
  sphere(fine) {
    const segments = fine ? 448 : 96;
    return { geometry: new SphereGeometry(1, segments, segments / 2), front: 1, span: 2 * Math.PI, segments };
  },
  cube(fine) {
    const segments = fine ? 128 : 1;
    return {
      geometry: new BoxGeometry(1.25, 1.25, 1.25, segments, segments, segments),
      front: 1,
      span: 1.25,
      segments,
    };
  },
};

/** `form` is a shape's name, or a mesh's corners. A `fine` one has enough vertices to be displaced. */
export function createSolid(form: Exclude<Shape, "mesh"> | Float32Array, fine: boolean): Solid {
  if (typeof form !== "string") return ownMesh(form, fine);
  const solid = SHAPES[form](fine);
  solid.geometry.computeTangents();
  return solid;
}
