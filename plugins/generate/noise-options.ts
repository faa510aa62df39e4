// The limits and choices that the noise plugin shares with the functions of the expression language.
import { type NoiseOptions, prop } from "texmill/sdk";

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

/** The types that have no randomness to change over time. */
export const STILL_TYPES: readonly string[] = ["cylinders", "spheres", "checker"];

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
  phase: { min: -1e6, max: 1e6 },
  loopLength: { min: 2, max: 1024 },
} as const;

/** The properties that pick a frame of a looping animation. */
export const animationProps = {
  phase: prop.number({
    ...limits.phase,
    optional: true,
    slider: [0, 1],
    group: "Animation",
    description: "The moment in a looping animation of the noise. 1 is the same as 0, so frame i of n is at i/n.",
  }),
  loopLength: prop.integer({
    ...limits.loopLength,
    default: 3,
    slider: [2, 16],
    group: "Animation",
    description: "How many times the largest features change in one loop. With 2, they go there and back.",
  }),
};

/** A kernel holds 20,000 operations. Estimating them finds a formula that is too large before any step has run. */
export const MOST_COST = 19_000;

/** The operations in one octave, in 1D to 4D. */
const OCTAVE_COSTS = {
  edges: [200, 600, 1130, 1500],
  voronoi: [150, 440, 580, 760],
  simplex: [110, 215, 430, 900],
  other: [110, 145, 280, 600],
};

/** How many times as large as a noise its derivatives are. */
export const DERIVATIVES_COST = 2.2;

/** A little more than the operations in a noise. */
export function noiseCost(
  size: number,
  { type = "perlin", feature, octaves = 1, erosion, phase }: NoiseOptions,
): number {
  const dimensions = phase === undefined || STILL_TYPES.includes(type) ? size : size + 1;
  const cells = feature === "edges" ? "edges" : "voronoi";
  const costs = OCTAVE_COSTS[type === "voronoi" ? cells : type === "simplex" ? type : "other"];
  const samples = erosion && SMOOTH_TYPES.includes(type) ? size + 1 : 1;
  return 40 + octaves * samples * (costs[dimensions - 1] as number);
}

export const turbulenceCost = (size: number, octaves: number, phase: number | undefined): number =>
  size * noiseCost(size, { octaves, phase });
