import fc from "fast-check";
import { workspace } from "../../support/workspace.js";

/** A workspace that reads bytes as an image, and writes a raster to bytes. */
export async function formats(hostOptions = {}) {
  const space = await workspace(hostOptions);
  const decode = (name, bytes, bits = 8, props = {}) => {
    space.write(name, bytes);
    return space.loadImage(name, { coords: "opengl", tile: "none", ...props }, bits);
  };
  return {
    ...space,
    decode,
    samples: async (...args) => [...(await decode(...args)).data],
    async encode(name, raster, output = {}) {
      const { warnings } = await space.saveImage(name, raster, output);
      return { bytes: space.read(name), warnings: warnings.map(({ message }) => message).join("\n") };
    },
  };
}

export const sizes = [fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 40 })];

export const worst = (first, second) =>
  first.length === second.length
    ? [...first].reduce(
        (most, value, at) => (Object.is(value, second[at]) ? most : Math.max(most, Math.abs(value - second[at]))),
        0,
      )
    : Number.POSITIVE_INFINITY;

/** A raster whose pixels are `at(x, y)`. */
export function paint(width, height, at, Type = Uint8Array) {
  const data = Type.from(
    Array.from({ length: width * height }, (_, index) => at(index % width, Math.floor(index / width))).flat(),
  );
  return { width, height, channels: data.length / (width * height), data };
}
