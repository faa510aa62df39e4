import { rmSync } from "node:fs";
import fc from "fast-check";
import { workspace } from "../../support/workspace.js";

/** A workspace that reads bytes as an image, and writes a raster to bytes. */
export async function formats(hostOptions = {}) {
  const space = await workspace(hostOptions);
  const decode = (name, bytes, bits = 8, props = {}) => {
    // On ext4, writing over a file waits for the disk.
    rmSync(space.path(name), { force: true });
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

export function worst(first, second) {
  if (first.length !== second.length) return Number.POSITIVE_INFINITY;
  let most = 0;
  for (let at = 0; at < first.length; at++)
    if (!Object.is(first[at], second[at])) most = Math.max(most, Math.abs(first[at] - second[at]));
  return most;
}

/** A raster whose pixels are `at(x, y)`. */
export function paint(width, height, at, Type = Uint8Array) {
  const data = Type.from(
    Array.from({ length: width * height }, (_, index) => at(index % width, Math.floor(index / width))).flat(),
  );
  return { width, height, channels: data.length / (width * height), data };
}
