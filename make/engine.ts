import { resolve } from "node:path";
import {
  createEngineSchema,
  type Engine,
  engines,
  explainShape,
  invalid,
  locator,
  quote,
  readJson,
  statOf,
  suggest,
  TexmillError,
} from "../texmill.js";

/** A built-in engine by its name, or a user's own from a JSON file. */
export async function findEngine(name: string): Promise<Engine> {
  const builtIn = engines.get(name.toLowerCase());
  if (builtIn) return builtIn;
  if (!statOf(name) && !/\.jsonc?$/i.test(name)) {
    throw invalid(
      `There is no engine ${quote(name)}. ${suggest(name, engines.keys())} A JSON file can describe another.`,
    );
  }
  const { value, positions } = await readJson(resolve(name));
  const problems = explainShape(createEngineSchema(), value).map(({ message, path, at }) => ({
    ...locator(positions)(path, at),
    message,
  }));
  if (problems.length > 0) throw new TexmillError("invalid", problems);
  return value as Engine;
}
