import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, test } from "vitest";

/** The path of the first of these programs that is installed. */
export const findProgram = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

/** Tests that need a program. Without it they are skipped aloud, which is a failure under CI on Linux. */
export function describeWith(program, name, tests) {
  if (program) return describe(`with ${name}`, tests);
  process.stderr.write(`Skipped the tests that need ${name}, which is not installed.\n`);
  return test.runIf(process.env.CI && process.platform === "linux")(`${name} is installed`, () =>
    Promise.reject(new Error(`CI must have ${name}.`)),
  );
}

/** On Windows, `child.kill` ends a process at once, whatever the signal. */
export const hasSignals = process.platform !== "win32";
