// The limits and choices that the noise plugin shares with the functions of the expression language.
import type { NoiseOptions } from "texmill/sdk";

export const NOISE_TYPES = [
  "perlin",
  "simplex",
  "value",
  "billow",
  "ridged",
  "voronoi",
  "white",
  "cylinders",
  "spheres",
  "checker",
] as const;

/** The types that are made of smooth octaves. */
export const SMOOTH_TYPES: readonly string[] = ["perlin", "simplex", "value", "billow", "ridged"];

export const FEATURES = ["f1", "f2", "f2-f1", "edges", "cell"] as const;
export const METRICS = ["euclidean", "manhattan", "chebyshev"] as const;
export const FILTERS = ["nearest", "bilinear", "cosine", "cubic"] as const;

export const limits = {
  seed: { min: -(2 ** 31), max: 2 ** 31 - 1 },
  frequency: { min: 1e-6, max: 1e6 },
  octaves: { min: 1, max: 16 },
  lacunarity: { min: 1, max: 4 },
  persistence: { min: 0, max: 1 },
  erosion: { min: 0, max: 100 },
  offset: { min: 0.1, max: 4 },
  gain: { min: 0, max: 100 },
  jitter: { min: 0, max: 1 },
  power: { min: 0, max: 1e6 },
} as const;

/** A kernel holds 20,000 operations. Estimating them finds a formula that is too large before any step has run. */
export const MOST_COST = 19_000;

/** A little more than the operations in a noise. */
export function noiseCost(
  dimensions: number,
  { type = "perlin", feature, octaves = 1, erosion }: NoiseOptions,
): number {
  const [flat, solid] =
    type === "voronoi"
      ? feature === "edges"
        ? [600, 1130]
        : [440, 580]
      : type === "simplex"
        ? [215, 430]
        : [145, 280];
  const samples = erosion && SMOOTH_TYPES.includes(type) ? dimensions + 1 : 1;
  return 40 + octaves * samples * (dimensions === 2 ? flat : solid);
}

export const turbulenceCost = (dimensions: number, octaves: number): number =>
  dimensions * noiseCost(dimensions, { octaves });
