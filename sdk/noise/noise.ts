// Noise libraries for JavaScript compute one sample a call and cannot tile. Written as kernel functions,
// noise is compiled to SIMD together with the formula around it.
import { type Float, float, type Vector } from "../kernel/values.js";
import { type Octave, octavesOf, type Placement } from "./octaves.js";
import { checker, cylinders, spheres, white } from "./patterns.js";
import { type Basis, perlin, simplex, total, value } from "./smooth.js";
import { type Feature, type Metric, voronoi } from "./voronoi.js";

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

/** The standard deviation of signed noise that fills -1..1, with {@link saturate} taking in its rare peaks. */
const SPREAD = 0.38;
/** The distance, in cells, over which slopes are measured. */
const SLOPE_STEP = 1 / 32;
/** Chosen so that an erosion of 1 about halves the detail on a steep slope. */
const SLOPE_AMPLITUDE = 0.18;
const MOST_OCTAVES = 16;

/**
 * Brings -1.5..1.5 into -1..1, with slope 1 in the middle and 0 at the ends. Dividing by the largest possible sum
 * would leave noise grey, and cutting peaks off would leave a crease around each.
 */
function saturate(signed: Float): Float {
  const t = signed.clamp(-1.5, 1.5);
  return t.sub(
    t
      .mul(t)
      .mul(t)
      .mul(4 / 27),
  );
}

const sumOfAmplitudes = (octaves: readonly Octave[]) => octaves.reduce((sum, { amplitude }) => sum + amplitude, 0);
const rootSumOfSquares = (octaves: readonly Octave[]) =>
  Math.sqrt(octaves.reduce((sum, { amplitude }) => sum + amplitude * amplitude, 0));

/** Sums `terms`, damping each by the slope of the octaves before it, after Quilez's "Value noise derivatives". */
function erodedSum(terms: readonly Float[], octaves: readonly Octave[], basis: Basis, erosion: number): Float {
  if (erosion === 0) return total(terms);
  let slope: Vector = float(0);
  const damped = octaves.map(({ position, lattice }, index) => {
    const term = (terms[index] as Float).div(slope.dot(slope).mul(erosion).add(1));
    const heightAt = (moved: number) =>
      basis(
        position.map((part, axis) => (axis === moved ? part.add(SLOPE_STEP) : part)),
        lattice,
        SLOPE_AMPLITUDE / SLOPE_STEP,
      );
    const here = heightAt(-1);
    slope = position.map((_, axis) => heightAt(axis).sub(here)).add(slope);
    return term;
  });
  return total(damped);
}

function signedSum(octaves: readonly Octave[], basis: Basis, erosion: number): Float {
  const scale = SPREAD / rootSumOfSquares(octaves);
  const terms = octaves.map(({ position, lattice, amplitude }) => basis(position, lattice, amplitude * scale));
  return saturate(erodedSum(terms, octaves, basis, erosion))
    .mul(0.5)
    .add(0.5);
}

function billow(octaves: readonly Octave[], erosion: number): Float {
  // Folded octaves add their means in full, and their deviations as squares.
  const scale = (1.15 * SPREAD) / (0.35 * sumOfAmplitudes(octaves) + 0.65 * rootSumOfSquares(octaves));
  const terms = octaves.map(({ position, lattice, amplitude }) => perlin(position, lattice, amplitude * scale).abs());
  return saturate(erodedSum(terms, octaves, perlin, erosion));
}

/** Musgrave's ridged multifractal, from "Texturing and Modeling: A Procedural Approach". */
function ridged(octaves: readonly Octave[], erosion: number, offset: number, gain: number): Float {
  let weight = float(1);
  const terms = octaves.map(({ position, lattice, amplitude }) => {
    const ridge = float(offset)
      .sub(perlin(position, lattice, 0.8 * SPREAD).abs())
      .max(0);
    const signal = ridge.mul(ridge).mul(weight);
    weight = signal.mul(gain).min(1);
    return signal.mul(amplitude);
  });
  let [peak, peakWeight] = [0, 1];
  for (const { amplitude } of octaves) {
    peak += amplitude * offset * offset * peakWeight;
    peakWeight = Math.min(1, gain * offset * offset * peakWeight);
  }
  return erodedSum(terms, octaves, perlin, erosion).div(peak);
}

function check(position: Vector, { octaves = 1, seed = 0, frequency = 1, offset = 1 }: NoiseOptions): void {
  if (position?.size !== 2 && position?.size !== 3) throw new TypeError("A noise's position must be a vec2 or a vec3.");
  if (!Number.isInteger(octaves) || octaves < 1 || octaves > MOST_OCTAVES) {
    throw new RangeError(`A noise's octaves must be a whole number from 1 to ${MOST_OCTAVES}.`);
  }
  if (!Number.isInteger(seed)) throw new RangeError("A noise's seed must be a whole JavaScript number.");
  if (!(frequency > 0 && offset > 0)) throw new RangeError("A noise's frequency and offset must be above 0.");
}

/**
 * Noise at a point in 2D or 3D. It fills 0..1 by a fixed scale, and depends on nothing but its arguments.
 *
 * @example
 * kernel: ({ u, v }) => noise(vec2(u, v), { type: "ridged", frequency: 4, octaves: 6, period: [1, 1] })
 */
export function noise(position: Vector<2 | 3>, options: NoiseOptions = {}): Float {
  check(position, options);
  const { type = "perlin", erosion = 0, feature = "f1", metric = "euclidean", jitter = 1 } = options;
  const layers = (shifted: boolean, multiple = 1) => {
    const { octaves = 1, lacunarity = 2, persistence = 0.5 } = options;
    return octavesOf(position, { ...options, octaves, lacunarity, persistence, shifted, multiple });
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
