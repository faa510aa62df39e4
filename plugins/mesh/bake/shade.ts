import type { Look, Texture } from "./job.js";
import { Vector } from "./vector.js";

const [tint, texel] = [new Vector(), new Vector()];

export function partAt({ parts }: Look, triangle: number): Look["parts"][number] {
  let low = 0;
  for (let high = parts.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if ((parts[middle]?.end as number) > triangle) high = middle;
    else low = middle + 1;
  }
  return parts[low] as Look["parts"][number];
}

const wrapped = (index: number, count: number) => index - count * Math.floor(index / count);

function texelAt({ width, height, channels, data, linear }: Texture, x: number, y: number): Vector {
  const at = channels * (wrapped(y, height) * width + wrapped(x, width));
  if (channels > 2) texel.load(data, at);
  else texel.set(data[at] as number, data[at] as number, data[at] as number);
  return linear ? texel.set(linear[texel.x] as number, linear[texel.y] as number, linear[texel.z] as number) : texel;
}

function bilinear(texture: Texture, u: number, v: number): Vector {
  const x = u * texture.width - 0.5;
  const y = (1 - v) * texture.height - 0.5;
  const left = Math.floor(x);
  const top = Math.floor(y);
  return tint
    .copy(texelAt(texture, left, top), (left + 1 - x) * (top + 1 - y))
    .add(texelAt(texture, left + 1, top), (x - left) * (top + 1 - y))
    .add(texelAt(texture, left, top + 1), (left + 1 - x) * (y - top))
    .add(texelAt(texture, left + 1, top + 1), (x - left) * (y - top));
}

const multiply = (color: Vector, { x, y, z }: Vector) => color.set(color.x * x, color.y * y, color.z * z);

/** Sets `color` to the linear colour at a place in a triangle. */
export function shade(color: Vector, look: Look, triangle: number, v: number, w: number): Vector {
  const { baseColor, texture } = partAt(look, triangle);
  color.load(baseColor, 0);
  if (look.colors) multiply(color, tint.within(look.colors, triangle, v, w));
  if (!texture || !look.uvs) return color;
  const { values, indices } = look.uvs;
  tint.set(0, 0, 0);
  for (let corner = 0; corner < 3; corner++) {
    const at = 2 * (indices[3 * triangle + corner] as number);
    tint.add(
      texel.set(values[at] as number, values[at + 1] as number, 0),
      corner === 0 ? 1 - v - w : corner === 1 ? v : w,
    );
  }
  return multiply(color, bilinear(texture, tint.x, tint.y));
}
