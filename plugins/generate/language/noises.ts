// The noises as functions of the language.
import { type NoiseOptions, noise, noiseDerivatives, turbulence, type Vector, voronoiPoint } from "texmill/sdk";
import {
  DERIVATIVES_COST,
  FEATURES,
  METRICS,
  type NOISE_TYPES,
  noiseCost,
  SMOOTH_TYPES,
  STILL_TYPES,
  turbulenceCost,
} from "../noise-options.js";
import type { Builtin, Call } from "./call.js";
import { Mistake } from "./mistake.js";
import type { Syntax } from "./parse.js";
import { isMultiple, REPEATS, toValue, toVector, type Value } from "./values.js";

export const OCTAVE_OPTIONS = ["frequency", "octaves", "lacunarity", "persistence"];
const TIME_OPTIONS = ["phase", "loopLength"];

/** The period on each axis that makes a noise at `position` repeat with the map, if there is one. */
function periodFor(position: Value): number[] | undefined {
  const periods = position.map(({ drift }, axis) => {
    if (!drift) return undefined;
    const period = Math.abs(drift[axis % 2] || drift[0] || drift[1]);
    return period === 0 || isMultiple(drift, period) ? period : undefined;
  });
  return periods.every((period) => Number.isFinite(period)) ? (periods as number[]) : undefined;
}

/** The position of a noise, and the options that every noise has. */
function place(call: Call, defaultSeed: number) {
  const position = call.vector(0, 1, 2, 3, 4);
  const period = call.constants("period", position.length) ?? periodFor(position);
  if (!period && call.scope.mustTile) {
    throw new Mistake(
      (call.args[0] as Syntax).at,
      'Noise cannot tile at this position. Scale p by plain numbers and add only what tiles, or give "period: 0".',
    );
  }
  const seed = call.scope.seed + (call.number("seed") ?? defaultSeed);
  const { animation } = call.scope;
  const phase = call.number("phase") ?? (position.length < 4 ? animation.phase : undefined);
  if (phase !== undefined && position.length === 4) {
    throw new Mistake(
      call.at,
      'A noise at a vec4 has no axis left for a "phase". Give w a period, and move along that.',
    );
  }
  const loopLength = call.number("loopLength") ?? animation.loopLength;
  const options = { seed, period, phase, loopLength, frequency: call.number("frequency") };
  return { position, point: toVector(position) as Vector<1 | 2 | 3 | 4>, options };
}

/** A vector that moves as `position` does from one repeat of the map to the next, if the noise that gave it repeats. */
const following = (position: Value, moved: Vector, { period }: NoiseOptions): Value =>
  position.map(({ drift }, axis) => ({ float: moved.get(axis), drift: period && drift }));

export function noiseOf(type: (typeof NOISE_TYPES)[number]): Builtin {
  return {
    parameters: ["position"],
    options: [
      ...OCTAVE_OPTIONS,
      "seed",
      "period",
      "result",
      ...(STILL_TYPES.includes(type) ? [] : TIME_OPTIONS),
      ...(SMOOTH_TYPES.includes(type) ? ["erosion"] : []),
      ...(type === "ridged" ? ["offset", "gain"] : []),
      ...(type === "voronoi" ? ["feature", "metric", "jitter"] : []),
    ],
    apply(call) {
      const { position, point, options: placement } = place(call, 0);
      const options: NoiseOptions = {
        ...placement,
        type,
        octaves: call.number("octaves"),
        lacunarity: call.number("lacunarity"),
        persistence: call.number("persistence"),
        erosion: call.number("erosion"),
        offset: call.number("offset"),
        gain: call.number("gain"),
        feature: call.word("feature", FEATURES),
        metric: call.word("metric", METRICS),
        jitter: call.number("jitter"),
      };
      const result =
        call.word("result", ["height", "derivatives", ...(type === "voronoi" ? ["point"] : [])]) ?? "height";
      call.scope.spend(noiseCost(point.size, options) * (result === "height" ? 1 : DERIVATIVES_COST), call.at);
      if (result === "point") return following(position, voronoiPoint(point, options), options);
      return toValue((result === "height" ? noise : noiseDerivatives)(point, options), options.period && REPEATS);
    },
  };
}

export const turbulent = (): Builtin => ({
  parameters: ["position"],
  options: ["power", "frequency", "roughness", "seed", "period", ...TIME_OPTIONS],
  apply(call) {
    // By default it starts one seed on, so that it is unrelated to the noise that it bends.
    const { position, point, options } = place(call, 1);
    const roughness = call.number("roughness", "octaves") ?? 3;
    call.scope.spend(turbulenceCost(point.size, roughness, options.phase), call.at);
    const moved = turbulence(point, { ...options, roughness, power: call.number("power") });
    return following(position, moved, options);
  },
});
