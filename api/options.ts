import { invalid } from "../core/base/errors.js";
import { DEFAULT_MAX_PIXELS, HARD_MAX_PIXELS } from "../core/base/limits.js";
import type { Platform } from "../core/base/platform.js";
import { canShare } from "../core/base/shared-memory.js";
import { closest, quote } from "../core/base/wording.js";
import type { Limits } from "../core/host/session.js";
import type { Control } from "../core/host/watchdog.js";
import type { PlanOptions } from "../core/plan/plan.js";
import type { Bits } from "../sdk/description.js";

export interface HostOptions {
  /** Files, folders or npm packages of plugins, for every run. They are code, and run with your rights. */
  readonly plugins?: readonly string[] | undefined;
  /** How many threads compute, counting the calling one. Default: one for each processor. It changes no byte. */
  readonly threads?: number | undefined;
  /** The most pixels that one map may have. Default: 2^29. */
  readonly maxPixels?: number | undefined;
}

export type FileContent = Uint8Array | ArrayBuffer | string;

/** What every call that reads or writes files takes. */
export interface CallOptions extends Control {
  /**
   * Files by their paths. With these, the call touches no disk and loads no plugin that a project names.
   * What it would have written is in the report's `contents`.
   */
  readonly files?: Readonly<Record<string, FileContent>> | undefined;
}

export interface DeclareOptions extends CallOptions {
  /** Only those with these ids. */
  readonly ids?: readonly string[] | undefined;
}

export interface RunOptions extends CallOptions, PlanOptions {
  /** The folder that the paths of a project object are relative to. Default: the current one. */
  readonly base?: string | undefined;
  /** Skips outputs that are up to date. The state is kept in `.texmill/`, in the folder that outputs are relative to. */
  readonly incremental?: boolean | undefined;
  /** Redoes everything, whatever the state and the cache hold. */
  readonly force?: boolean | undefined;
  /** Keeps up to 1 GiB of recent maps in memory, so that a later run recomputes only what lies downstream of a change. */
  readonly cache?: boolean | undefined;
}

export interface ComputeOptions extends Omit<RunOptions, "outDir" | "incremental"> {
  /** The sample type of the arrays: 8 or 16 for unsigned integers. Default: 32, float. */
  readonly bits?: Bits | undefined;
}

const MOST_THREADS = 256;

/** Callers often pass a larger object of their own, so only a near miss is a mistake. */
export function refuseMisspelt(options: object, known: readonly string[]): void {
  for (const key of Object.keys(options)) {
    const meant = known.includes(key) ? undefined : closest(key, known, 1);
    if (meant && !(meant in options)) throw invalid(`There is no option ${quote(key)}. Did you mean ${quote(meant)}?`);
  }
}

/** Gives an argument back if it is text. `example` shows the call that was meant. */
export function needText(name: string, value: unknown, example: string): string {
  if (typeof value === "string" && value !== "") return value;
  throw invalid(
    `${name} must be text, such as ${example}, but it is ${value === undefined ? "missing" : quote(value)}.`,
  );
}

export function needList<T>(name: string, value: readonly T[], example: string): readonly T[] {
  if (Array.isArray(value)) return value;
  throw invalid(`${name} must be a list, such as ${example}, but they are ${quote(value)}.`);
}

function wholeNumber(name: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw invalid(`${name} must be a whole number from 1 to ${most}, but it is ${quote(value)}.`);
}

export function limitsOf(options: HostOptions, { processors }: Platform): Limits {
  refuseMisspelt(options, ["plugins", "threads", "maxPixels"]);
  const { threads = Math.min(MOST_THREADS, processors), maxPixels = DEFAULT_MAX_PIXELS } = options;
  return {
    threads: Math.min(wholeNumber("The number of threads", threads, MOST_THREADS), canShare ? Infinity : 1),
    maxPixels: wholeNumber("The pixel limit", maxPixels, HARD_MAX_PIXELS),
  };
}
