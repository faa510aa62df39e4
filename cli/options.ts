import { type Command, InvalidArgumentError } from "commander";
import { quote } from "../api/internal.js";

/** The options that every command takes. */
export interface CommonOptions {
  readonly plugin?: string[];
  readonly threads?: number;
  readonly timeout?: number;
  readonly maxPixels?: number;
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("It must be a number above 0.");
  return Number(text);
}

/** Splits `key=value` at its first equals sign. */
export function splitPair(word: string): [key: string, value: string] | undefined {
  const at = word.indexOf("=");
  return at > 0 ? [word.slice(0, at), word.slice(at + 1)] : undefined;
}

/** Gathers the values of an option that is repeated with `key=value`. */
export function collectPairs(word: string, earlier: Record<string, string> = {}): Record<string, string> {
  const pair = splitPair(word);
  if (!pair) throw new InvalidArgumentError("Write it as name=value.");
  if (Object.hasOwn(earlier, pair[0])) throw new InvalidArgumentError(`${quote(pair[0])} is given twice. Remove one.`);
  return { ...earlier, [pair[0]]: pair[1] };
}

export function addCommonOptions(program: Command): void {
  program
    .option(
      "--plugin <path>",
      "load plugins from a file, folder or npm package; may be repeated",
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option("--threads <count>", "how many threads compute (default: one for each processor)", positiveNumber)
    .option("--timeout <seconds>", "give up after this long", positiveNumber)
    .option("--max-pixels <count>", "the most pixels in one map (default: 536870912)", positiveNumber)
    .option("--json", "print the result as JSON on stdout, on failure too")
    .option("--quiet", "print only warnings and errors")
    .option("--verbose", "print timings, and where a plugin's code failed");
}
