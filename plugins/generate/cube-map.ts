import { type Float, type Size, type Vec3, vec3 } from "texmill/sdk";

const FACES = 6;
/** The faces that a row of the map may hold. */
const COLUMNS = [6, 3, 2, 1];

/** The unit direction at each point of a cube map of this size. Throws unless six squares fill it. */
export function cubeDirections({ width, height }: Size): (u: Float, v: Float) => Vec3 {
  const misfit = (count: number) => Math.abs(width * (FACES / count) - height * count) / (count + FACES / count);
  const columns = COLUMNS.reduce((best, count) => (misfit(count) < misfit(best) ? count : best));
  // A reduced preview rounds each side, by up to half a pixel.
  if (misfit(columns) > 0.5) {
    throw new RangeError(
      `A cube map is six square faces, which do not fill ${width}x${height}. ` +
        `Give it a size of 6:1, 1:6, 3:2 or 2:3, such as ${FACES * height}x${height}.`,
    );
  }
  return (u, v) => {
    const [across, down] = [u.mul(columns), v.mul(FACES / columns)];
    const face = down.floor().mul(columns).add(across.floor());
    const [right, up] = [across.fract().mul(2).sub(1), down.fract().mul(-2).add(1)];
    // +X, -X, +Y, -Y, +Z and -Z, turned as OpenGL, Vulkan and Direct3D all sample them.
    const faces = [
      vec3(1, up, right.neg()),
      vec3(-1, up, right),
      vec3(right, 1, up.neg()),
      vec3(right, -1, up),
      vec3(right, up, 1),
      vec3(right.neg(), up, -1),
    ];
    return faces.reduce((chosen, direction, index) => face.eq(index).select<3>(direction, chosen)).normalize();
  };
}
