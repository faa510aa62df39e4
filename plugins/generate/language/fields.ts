// The functions that read something at a position: a noise, an input, or a formula of the user's own.
import { type NoiseOptions, noise, turbulence, type Vector } from "texmill/sdk";
import { FEATURES, FILTERS, METRICS, NOISE_TYPES, noiseCost, SMOOTH_TYPES, turbulenceCost } from "../noise-options.js";
import type { Builtin, Call, Source } from "./call.js";
import { Mistake } from "./mistake.js";
import type { Syntax } from "./parse.js";
import { add, constant, isMultiple, multiply, REPEATS, toValue, toVector, type Value, zip } from "./values.js";

const OCTAVE_OPTIONS = ["frequency", "octaves", "lacunarity", "persistence"];
const SAMPLE_COSTS = { nearest: 40, bilinear: 130, cosine: 200, cubic: 450 };
/** Keeps the seeds of a fractal's octaves clear of those that a user would choose. */
const OCTAVE_SEED_STEP = 7919;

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
  const position = call.vector(0, 2, 3);
  const period = call.constants("period", position.length) ?? periodFor(position);
  if (!period && call.scope.mustTile) {
    throw new Mistake(
      (call.args[0] as Syntax).at,
      'Noise cannot tile at this position. Scale p by plain numbers and add only what tiles, or give "period: 0".',
    );
  }
  const seed = call.scope.seed + (call.number("seed") ?? defaultSeed);
  const options = { seed, period, frequency: call.number("frequency") };
  return { position, point: toVector(position) as Vector<2 | 3>, options };
}

function noiseOf(type: (typeof NOISE_TYPES)[number]): Builtin {
  return {
    parameters: ["position"],
    options: [
      ...OCTAVE_OPTIONS,
      "seed",
      "period",
      ...(SMOOTH_TYPES.includes(type) ? ["erosion"] : []),
      ...(type === "ridged" ? ["offset", "gain"] : []),
      ...(type === "voronoi" ? ["feature", "metric", "jitter"] : []),
    ],
    apply(call) {
      const { point, options: placement } = place(call, 0);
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
      call.scope.spend(noiseCost(point.size, options), call.at);
      return toValue(noise(point, options), options.period && REPEATS);
    },
  };
}

const turbulent = (): Builtin => ({
  parameters: ["position"],
  options: ["power", "frequency", "roughness", "seed", "period"],
  apply(call) {
    // By default it starts one seed on, so that it is unrelated to the noise that it bends.
    const { position, point, options } = place(call, 1);
    const roughness = call.number("roughness", "octaves") ?? 3;
    call.scope.spend(turbulenceCost(point.size, roughness), call.at);
    const moved = turbulence(point, { ...options, roughness, power: call.number("power") });
    return position.map(({ drift }, axis) => ({ float: moved.get(axis), drift: options.period && drift }));
  },
});

const fractal = (): Builtin => ({
  parameters: ["position", "q => value"],
  options: OCTAVE_OPTIONS,
  apply(call) {
    const [start, formula] = call.args as [Syntax, Syntax];
    if (formula.type !== "formula") {
      throw new Mistake(formula.at, "Expected a formula for one octave, as in fractal(p, q => perlin(q)).");
    }
    const position = call.scope.evaluate(start);
    const [lacunarity, persistence] = [call.number("lacunarity") ?? 2, call.number("persistence") ?? 0.5];
    const octaves = call.number("octaves") ?? 4;
    const times = (value: Value, factor: number) => value.map((part) => multiply(part, constant(factor)));
    let [frequency, amplitude, amplitudes] = [call.number("frequency") ?? 1, 1, 0];
    let sum: Value = [constant(0)];
    for (let octave = 0; octave < octaves; octave++) {
      call.scope.spend(16, call.at);
      const seed = call.scope.seed + octave * OCTAVE_SEED_STEP;
      const term = call.scope.with(formula.parameter, times(position, frequency), seed).evaluate(formula.body);
      sum = zip([sum, times(term, amplitude)], call.at, add);
      amplitudes += amplitude;
      frequency *= lacunarity;
      amplitude *= persistence;
    }
    return times(sum, 1 / amplitudes);
  },
});

function read(call: Call, source: Source): Value {
  const filter = call.word("filter", FILTERS) ?? "bilinear";
  if (call.args.length === 1) return toValue(source.at(), REPEATS);
  const position = call.vector(1, 2);
  call.scope.spend(SAMPLE_COSTS[filter], call.at);
  const { x: u, y: v } = toVector(position);
  return toValue(
    source.sample(u, v, filter),
    position.every(({ drift }) => isMultiple(drift, 1)) ? REPEATS : undefined,
  );
}

const inputOf = (call: Call) => call.scope.input(call.args[0] as Syntax);

export const fields = (): [string, Builtin][] => [
  ...NOISE_TYPES.map((type): [string, Builtin] => [type, noiseOf(type)]),
  ["turbulence", turbulent()],
  ["fractal", fractal()],
  ["sample", { parameters: ["input", "uv"], options: ["filter"], apply: (call) => read(call, inputOf(call)) }],
  ["alpha", { parameters: ["input", "[uv]"], options: ["filter"], apply: (call) => read(call, inputOf(call).alpha) }],
];
