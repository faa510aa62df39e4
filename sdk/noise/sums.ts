// The ways in which octaves of smooth noise add up to a value in 0..1.
import { type Float, float, type Vector } from "../kernel/values.js";
import { vector } from "../kernel/vectors.js";
import type { Octave } from "./octaves.js";
import { type Basis, perlin, total } from "./smooth.js";

/** The standard deviation of signed noise that fills -1..1, with {@link saturate} taking in its rare peaks. */
const SPREAD = 0.38;
/** The distance, in cells, over which slopes are measured. */
const SLOPE_STEP = 1 / 32;
/** Chosen so that an erosion of 1 about halves the detail on a steep slope. */
const SLOPE_AMPLITUDE = 0.18;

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

export const sumOfAmplitudes = (octaves: readonly Octave[]) =>
  octaves.reduce((sum, { amplitude }) => sum + amplitude, 0);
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
    const space = position.split().slice(0, lattice.moment === undefined ? undefined : -1);
    slope = vector(...space.map((_, axis) => heightAt(axis).sub(here))).add(slope);
    return term;
  });
  return total(damped);
}

export function signedSum(octaves: readonly Octave[], basis: Basis, erosion: number): Float {
  const scale = SPREAD / rootSumOfSquares(octaves);
  const terms = octaves.map(({ position, lattice, amplitude }) => basis(position, lattice, amplitude * scale));
  return saturate(erodedSum(terms, octaves, basis, erosion))
    .mul(0.5)
    .add(0.5);
}

export function billow(octaves: readonly Octave[], erosion: number): Float {
  // Folded octaves add their means in full, and their deviations as squares.
  const scale = (1.15 * SPREAD) / (0.35 * sumOfAmplitudes(octaves) + 0.65 * rootSumOfSquares(octaves));
  const terms = octaves.map(({ position, lattice, amplitude }) => perlin(position, lattice, amplitude * scale).abs());
  return saturate(erodedSum(terms, octaves, perlin, erosion));
}

/** Musgrave's ridged multifractal, from "Texturing and Modeling: A Procedural Approach". */
export function ridged(octaves: readonly Octave[], erosion: number, offset: number, gain: number): Float {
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
