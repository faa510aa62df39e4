// The functions that read something at a position: a noise, an input, or a formula of the user's own.
import { FILTERS, NOISE_TYPES } from "../noise-options.js";
import type { Builtin, Call, Source } from "./call.js";
import { Mistake } from "./mistake.js";
import { noiseOf, OCTAVE_OPTIONS, turbulent } from "./noises.js";
import type { Syntax } from "./parse.js";
import { add, constant, isMultiple, multiply, REPEATS, toValue, toVector, type Value, zip } from "./values.js";

const SAMPLE_COSTS = { nearest: 40, bilinear: 130, cosine: 200, cubic: 450 };
/** Keeps the seeds of a fractal's octaves clear of those that a user would choose. */
const OCTAVE_SEED_STEP = 7919;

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
