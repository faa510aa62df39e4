// Noise libraries for JavaScript compute one sample a call and cannot tile. Written as kernel functions,
// noise is compiled to SIMD together with the formula around it.
import type { Float, Vector } from "../kernel/values.js";
import { checkMetric, type Metric, nearestOf, searchAround } from "./cells.js";
import { differentiate } from "./differentiate.js";
import { type Octave, octavesOf, type Placement } from "./octaves.js";
import { checker, cylinders, spheres, white } from "./patterns.js";
import { simplex } from "./simplex.js";
import { perlin, total, value } from "./smooth.js";
import { billow, ridged, signedSum, sumOfAmplitudes } from "./sums.js";
import { type Feature, voronoi } from "./voronoi.js";

/** The options of {@link noise}. Those that a type does not use are ignored. */
export interface NoiseOptions extends Placement {
  /** Default: `perlin`. */
  readonly type?:
    | ("perlin" | "simplex" | "value" | "billow" | "ridged")
    | ("voronoi" | "white" | "cylinders" | "spheres" | "checker")
    | undefined;
  /** The number of layers, from 1 to 16. Default: 1. */
  readonly octaves?: number | undefined;
  /** Each octave's frequency, over that of the one before. Default: 2. */
  readonly lacunarity?: number | undefined;
  /** Each octave's amplitude, over that of the one before. Default: 0.5. */
  readonly persistence?: number | undefined;
  /** Perlin, simplex, value, billow and ridged: how much steep slopes damp the finer octaves. Default: 0. */
  readonly erosion?: number | undefined;
  /** Ridged: the height that ridges fall from. Lower values leave flat ground between them. Default: 1. */
  readonly offset?: number | undefined;
  /** Ridged: how far down from the ridges the finer octaves reach. Default: 2. */
  readonly gain?: number | undefined;
  /** Voronoi: the distance to the nearest point, the second, their difference or the border, or a value for each cell. Default: `f1`. */
  readonly feature?: Feature | undefined;
  /** Voronoi: how distance is measured. Default: `euclidean`. */
  readonly metric?: Metric | undefined;
  /** Voronoi: how far points stray from a square grid, from 0 to 1. Default: 1. */
  readonly jitter?: number | undefined;
}

const MOST_OCTAVES = 16;

/** The types that have no randomness to change over time. */
const STILL = ["cylinders", "spheres", "checker"];

function check(position: Vector, options: NoiseOptions): void {
  const { octaves = 1, seed = 0, frequency = 1, offset = 1, phase, loopLength = 3 } = options;
  if (![1, 2, 3, 4].includes(position?.size)) {
    throw new TypeError("A noise's position must be a float, a vec2, a vec3 or a vec4.");
  }
  if (phase !== undefined && !(Number.isFinite(phase) && loopLength >= 2)) {
    throw new RangeError("A noise's phase must be a JavaScript number, and its loopLength at least 2.");
  }
  if (phase !== undefined && position.size === 4) {
    throw new TypeError("A noise at a vec4 has no axis left for a phase. Give w a period, and move along that.");
  }
  if (!Number.isInteger(octaves) || octaves < 1 || octaves > MOST_OCTAVES) {
    throw new RangeError(`A noise's octaves must be a whole number from 1 to ${MOST_OCTAVES}.`);
  }
  if (!Number.isInteger(seed)) throw new RangeError("A noise's seed must be a whole JavaScript number.");
  if (!(frequency > 0 && offset > 0)) throw new RangeError("A noise's frequency and offset must be above 0.");
}

/**
 * Noise at a point in 1D to 4D. It fills 0..1 by a fixed scale, and depends on nothing but its arguments.
 *
 * @example
 * kernel: ({ u, v }) => noise(vec2(u, v), { type: "ridged", frequency: 4, octaves: 6, period: [1, 1] })
 */
export function noise(position: Vector<1 | 2 | 3 | 4>, options: NoiseOptions = {}): Float {
  check(position, options);
  const { type = "perlin", erosion = 0, feature = "f1", metric = "euclidean", jitter = 1 } = options;
  const layers = (shifted: boolean, multiple = 1) => {
    const { octaves = 1, lacunarity = 2, persistence = 0.5 } = options;
    const phase = STILL.includes(type) ? undefined : options.phase;
    return octavesOf(position, { ...options, phase, octaves, lacunarity, persistence, shifted, multiple });
  };
  const mean = (pattern: (position: Vector, lattice: Octave["lattice"]) => Float, multiple = 1) => {
    const octaves = layers(false, multiple);
    const terms = octaves.map(({ position, lattice, amplitude }) => pattern(position, lattice).mul(amplitude));
    return total(terms).div(sumOfAmplitudes(octaves));
  };
  const types = new Map<typeof type, () => Float>([
    ["perlin", () => signedSum(layers(true), perlin, erosion)],
    ["simplex", () => signedSum(layers(true, 2), simplex, erosion)],
    ["value", () => signedSum(layers(true), value, erosion)],
    ["billow", () => billow(layers(true), erosion)],
    ["ridged", () => ridged(layers(true), erosion, options.offset ?? 1, options.gain ?? 2)],
    ["voronoi", () => mean((at, lattice) => voronoi(at, lattice, feature, metric, jitter))],
    ["white", () => mean(white)],
    ["cylinders", () => mean(cylinders)],
    ["spheres", () => mean(spheres)],
    ["checker", () => mean(checker, 2)],
  ]);
  const make = types.get(type);
  if (!make) throw new TypeError(`There is no noise "${type}". Use one of ${[...types.keys()].join(", ")}.`);
  // Rounding can pass either end by a step.
  return make().clamp();
}

/**
 * The analytic derivatives of {@link noise} along each axis, per unit of position. Steps, as between cells, count as level.
 *
 * @example
 * const { x, y } = noiseDerivatives(vec2(u, v), { frequency: 4, octaves: 3 });
 * const flow = vec2(y, x.neg()); // Curl noise, which has no sources or sinks.
 */
export function noiseDerivatives<N extends 1 | 2 | 3 | 4>(position: Vector<N>, options: NoiseOptions = {}): Vector<N> {
  check(position, options);
  return differentiate(position, (at) => noise(at, options));
}

/**
 * The point of the cell that `position` lies in, in the first octave of Voronoi {@link noise} with the same options.
 * It is measured as `position` is, and is the very same throughout a cell.
 *
 * @example
 * const { x, y } = voronoiPoint(vec2(u, v), { frequency: 24 });
 * const mosaic = inputs.color.sample(x, y);
 */
export function voronoiPoint<N extends 1 | 2 | 3 | 4>(
  position: Vector<N>,
  options: Placement & Pick<NoiseOptions, "metric" | "jitter"> = {},
): Vector<N> {
  const { metric = "euclidean", jitter = 1 } = options;
  check(position, options);
  checkMetric(metric);
  const series = { ...options, octaves: 1, lacunarity: 1, persistence: 1, shifted: false, multiple: 1 };
  const [{ position: at, lattice, toSpace }] = octavesOf(position, series) as [Octave];
  return toSpace(nearestOf(at, searchAround(at, lattice, jitter), metric, "point").nearest) as Vector<N>;
}
