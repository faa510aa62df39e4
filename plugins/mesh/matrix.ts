export type Vector = readonly [x: number, y: number, z: number];

/** An affine transform: where the three axes go, and then the origin. */
export type Matrix = readonly [x: Vector, y: Vector, z: Vector, origin: Vector];

export const scaling = ([x, y, z]: Vector): Matrix => [
  [x, 0, 0],
  [0, y, 0],
  [0, 0, z],
  [0, 0, 0],
];

export const IDENTITY = scaling([1, 1, 1]);

export const translation = (by: Vector): Matrix => [IDENTITY[0], IDENTITY[1], IDENTITY[2], by];

export const times = ([x, y, z]: Vector, factor: number): Vector => [x * factor, y * factor, z * factor];

const cross = ([a, b, c]: Vector, [x, y, z]: Vector): Vector => [b * z - c * y, c * x - a * z, a * y - b * x];

function apply([a, b, c, origin]: Matrix, [x, y, z]: Vector, w: number): Vector {
  const along = (axis: 0 | 1 | 2) => a[axis] * x + b[axis] * y + c[axis] * z + origin[axis] * w;
  return [along(0), along(1), along(2)];
}

/** The product, of which the last acts first. */
export const multiply = (...matrices: readonly Matrix[]): Matrix =>
  matrices.reduce((a, [x, y, z, origin]) => [apply(a, x, 0), apply(a, y, 0), apply(a, z, 0), apply(a, origin, 1)]);

/** Swaps rows and columns, which undoes a rotation, and drops the translation. */
export const transpose = ([x, y, z]: Matrix): Matrix => [
  [x[0], y[0], z[0]],
  [x[1], y[1], z[1]],
  [x[2], y[2], z[2]],
  [0, 0, 0],
];

export function rotation([x = 0, y = 0, z = 0, w = 1]: Iterable<number>): Matrix {
  // Dividing by the length lets in quaternions that were quantised.
  const s = 2 / (x * x + y * y + z * z + w * w || 1);
  return [
    [1 - s * (y * y + z * z), s * (x * y + z * w), s * (x * z - y * w)],
    [s * (x * y - z * w), 1 - s * (x * x + z * z), s * (y * z + x * w)],
    [s * (x * z + y * w), s * (y * z - x * w), 1 - s * (x * x + y * y)],
    [0, 0, 0],
  ];
}

export function mirrors([x, y, z]: Matrix): boolean {
  const [a, b, c] = cross(x, y);
  return a * z[0] + b * z[1] + c * z[2] < 0;
}

/** The inverse transpose, but for a positive factor. Unlike the inverse, it exists for an object that is scaled flat. */
export function forNormals(matrix: Matrix): Matrix {
  const [[x, y, z], sign] = [matrix, mirrors(matrix) ? -1 : 1];
  return [times(cross(y, z), sign), times(cross(z, x), sign), times(cross(x, y), sign), [0, 0, 0]];
}
