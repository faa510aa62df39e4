import type { Bits } from "../../sdk/description.js";
import { invalid } from "../errors.js";
import type { Confinement } from "../files/confinement.js";
import { DEFAULT_MAX_PIXELS, HARD_MAX_PIXELS } from "../limits.js";
import type { PlanOptions } from "../plan/plan.js";
import { processorCount } from "../platform/threads.js";
import { closest, quote } from "../wording.js";
import type { ServiceOptions } from "./service.js";
import type { Control } from "./watchdog.js";

export interface HostOptions {
  /** Files, folders or npm packages of plugins, for every run. They are code, and run with your rights. */
  readonly plugins?: readonly string[] | undefined;
  /** How many threads compute, counting the calling one. Default: one for each processor. It changes no byte. */
  readonly threads?: number | undefined;
  /** The most pixels that one map may have. Default: 2^29. */
  readonly maxPixels?: number | undefined;
}

export interface RunOptions extends Control, PlanOptions {
  /** The folder that the paths of a project object are relative to. Default: the current one. */
  readonly base?: string | undefined;
  /** Skips outputs that are up to date. The state is kept in `.texmill/`, in the folder that outputs are relative to. */
  readonly incremental?: boolean | undefined;
  /** Redoes everything, whatever the state and the cache hold. */
  readonly force?: boolean | undefined;
  /** Keeps up to 1 GiB of recent maps in memory, so that a later run recomputes only what lies downstream of a change. */
  readonly cache?: boolean | undefined;

  /** @internal Where the state of an incremental run is kept, if not in the usual folder. */
  readonly stateFolder?: string | undefined;
  /** @internal For a project from elsewhere: the only places that it may touch. */
  readonly confinement?: Confinement | undefined;
  /** @internal Runs on this numbered thread alone, so that many small runs go side by side. 0 is the calling one. */
  readonly lane?: number | undefined;
}

export interface ComputeOptions extends Omit<RunOptions, "outDir" | "incremental"> {
  /** The sample type of the arrays: 8 or 16 for unsigned integers. Default: 32, float. */
  readonly bits?: Bits | undefined;
}

const MOST_THREADS = 256;

/** @internal */
export const RUN_OPTIONS: readonly (keyof (RunOptions & ComputeOptions))[] = [
  "params",
  "outDir",
  "maps",
  "base",
  "incremental",
  "force",
  "cache",
  "bits",
  "signal",
  "timeout",
  "onProgress",
  "onWarning",
  "onNote",
];

/** @internal Callers often pass a larger object of their own, so only a near miss is a mistake. */
export function refuseMisspelt(options: object, known: readonly string[]): void {
  for (const key of Object.keys(options)) {
    const meant = known.includes(key) ? undefined : closest(key, known, 1);
    if (meant && !(meant in options)) throw invalid(`There is no option ${quote(key)}. Did you mean ${quote(meant)}?`);
  }
}

function wholeNumber(name: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw invalid(`${name} must be a whole number from 1 to ${most}, but it is ${quote(value)}.`);
}

/** @internal */
export function serviceOptions(options: HostOptions): ServiceOptions {
  refuseMisspelt(options, ["plugins", "threads", "maxPixels"]);
  const { threads = Math.min(MOST_THREADS, processorCount()), maxPixels = DEFAULT_MAX_PIXELS } = options;
  return {
    threads: wholeNumber("The number of threads", threads, MOST_THREADS),
    maxPixels: wholeNumber("The pixel limit", maxPixels, HARD_MAX_PIXELS),
  };
}
