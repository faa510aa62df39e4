/** Scales UVs, turns them anticlockwise by `angle` in radians, and then moves them. */
export interface UvTransform {
  readonly scale: readonly number[];
  readonly angle: number;
  readonly offset: readonly number[];
}

export function transformUvs(uvs: Float32Array, { scale, angle, offset }: UvTransform): Float32Array {
  const [[width = 1, height = 1], [left = 0, bottom = 0]] = [scale, offset];
  const [cos, sin, moved] = [Math.cos(angle), Math.sin(angle), new Float32Array(uvs.length)];
  for (let at = 0; at < uvs.length; at += 2) {
    const u = width * (uvs[at] as number);
    const v = height * (uvs[at + 1] as number);
    moved[at] = cos * u - sin * v + left;
    moved[at + 1] = sin * u + cos * v + bottom;
  }
  return moved;
}
