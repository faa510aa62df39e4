// Choices among many values, named as in NumPy.
import type { Builtin } from "./call.js";
import { Mistake } from "./mistake.js";
import { driftOf, type Part, truthOf, zip } from "./values.js";

function choice(parameters: string[], pick: (parts: Part[], at: number) => Part["float"]): Builtin {
  return {
    parameters,
    apply(call) {
      const result = zip(call.values(), call.at, (...parts) => ({
        float: pick(parts, call.at),
        drift: driftOf(parts),
      }));
      call.scope.spend(3 * call.args.length * result.length, call.at);
      return result;
    },
  };
}

/** The value at the index, which is rounded down and kept within the list. */
function choose([index, ...values]: Part[]) {
  const floats = values.map(({ float }) => float);
  return floats.reduce((before, value, place) => (index as Part).float.ge(place).select(value, before));
}

/** The value after the first condition that holds, or else the last. */
function select(parts: Part[], at: number) {
  if (parts.length % 2 === 0) {
    throw new Mistake(at, "select needs a value after each condition, and a last one for where none holds.");
  }
  const floatAt = (index: number) => (parts[index] as Part).float;
  let chosen = floatAt(parts.length - 1);
  for (let index = parts.length - 3; index >= 0; index -= 2) {
    chosen = truthOf(parts[index] as Part).select(floatAt(index + 1), chosen);
  }
  return chosen;
}

export const choices = (): [string, Builtin][] => [
  ["choose", choice(["index", "first", "second", "..."], choose)],
  ["select", choice(["condition", "value", "...", "otherwise"], select)],
];
