import type { Input } from "../inputs.js";
import type { DescribedRaster, Raster } from "../maps.js";
import { makeMap, type PixelValue, pixelAt } from "./arrays.js";

/** Tiling waves with some grain, in 0..1, different for each `seed`. */
function texture(u: number, v: number, index: number, seed: number): number {
  const turn = 2 * Math.PI;
  const grain = (Math.imul(index + 977 * seed, 0x9e3779b1) ** 2 % 1021) / 1021;
  return 0.4 + 0.2 * Math.sin(turn * (u + 2 * v) + seed) + 0.15 * Math.sin(turn * (3 * u - v) + 2 * seed) + 0.2 * grain;
}

/** A tiling map that suits an input. With `alpha`, parts of it are clear. */
export function sampleMap(input: Input, width: number, height: number, seed: number, alpha = false): DescribedRaster {
  const kind = input.kind !== "any" ? input.kind : alpha ? "color" : "height";
  const pixel = (x: number, y: number): PixelValue => {
    const at = (channel: number) => texture(x / width, y / height, y * width + x, 4 * seed + channel);
    const single = kind === "height" || (kind === "data" && input.components === 1);
    if (single && !alpha) return at(0);
    const [a, b] = [at(0), at(1)];
    const blue = kind === "normal" ? 0.5 + Math.sqrt(Math.max(0, 0.25 - (a - 0.5) ** 2 - (b - 0.5) ** 2)) : at(2);
    return [...(single ? [a] : [a, b, blue]), ...(alpha ? [Math.max(0, Math.min(1, 8 * (at(3) - 0.35)))] : [])];
  };
  return makeMap(width, height, pixel, { kind, tile: "xy", ...(kind === "color" && { space: "srgb" }) });
}

/** A map moved right and down, wrapping around. */
export function roll<M extends Raster>(map: M, right: number, down: number): M {
  const { width, height } = map;
  return {
    ...map,
    data: makeMap(width, height, (x, y) =>
      pixelAt(map, (x + width - (right % width)) % width, (y + height - (down % height)) % height),
    ).data,
  };
}
