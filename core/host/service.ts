import type { Bits, Description } from "../../sdk/description.js";
import type { Raster } from "../../sdk/maps.js";
import type { Problem } from "../errors.js";
import type { Confinement } from "../files/confinement.js";
import type { CachedMap } from "../incremental/map-cache.js";
import type { PlanOptions } from "../plan/plan.js";
import type { Draft } from "../platform/staging.js";
import type { LoadedProject } from "../project/load.js";
import type { LoadListener, PluginSource } from "../registry/load.js";
import type { Progress } from "../run/execute.js";
import type { OutputReport } from "../run/report.js";
import type { Declarations } from "./declarations.js";

/** A computed map: its values as a file would store them, with its description. */
export type ComputedMap = Raster & Description;

/** How work reaches whoever asked for it. */
export interface Listener extends LoadListener {
  throwIfCancelled(): void;
  /** Told of a run's sources, before they are read. */
  uses(files: readonly string[]): void;
  progress(progress: Progress): void;
  warn(problem: Problem): void;
  note(problem: Problem): void;
  draft(draft: Draft): void;
  deliver(part: PreviewPart): void;
}

export interface Request {
  readonly plugins: readonly PluginSource[];
  readonly confinement?: Confinement | undefined;
}

export interface DeclareRequest extends Request {
  readonly only: readonly string[] | undefined;
}

export interface SurveyRequest extends Request {
  readonly loaded: LoadedProject;
  readonly variants: readonly PlanOptions[];
  readonly stateFolder: string | undefined;
}

/** What a run would do. */
export interface Forecast {
  /** The absolute paths of its outputs. */
  readonly targets: readonly string[];
  /** Its whole report, if it is known to have nothing to do. */
  readonly unchanged?: readonly OutputReport[];
}

export interface RunRequest extends Request, PlanOptions {
  readonly loaded: LoadedProject;
  /** Where `.texmill/` is, in an incremental run. */
  readonly stateFolder: string | undefined;
  readonly force: boolean | undefined;
  readonly cache: boolean | undefined;
}

export interface ComputeRequest extends RunRequest {
  readonly wanted: readonly string[];
  readonly bits: Bits;
}

/** What a preview gives, as it goes. */
export type PreviewPart =
  | {
      readonly type: "checked";
      readonly problems: readonly Problem[];
      readonly descriptions: Readonly<Record<string, Description>>;
    }
  | { readonly type: "map"; readonly id: string; readonly scale: number; readonly map: ComputedMap }
  | { readonly type: "error"; readonly problem: Problem };

export interface PreviewRequest extends ComputeRequest {
  readonly maxSide: number | undefined;
}

/** The work of a host. Requests and results are plain data, so that it can be done on another thread. */
export interface Service {
  declare(request: DeclareRequest, listener: Listener): Promise<Declarations>;
  survey(request: SurveyRequest, listener: Listener): Promise<Forecast[]>;
  /** Writes a project's outputs: all of them, or none. */
  run(request: RunRequest, listener: Listener): Promise<OutputReport[]>;
  compute(request: ComputeRequest, listener: Listener): Promise<Record<string, ComputedMap>>;
  preview(request: PreviewRequest, listener: Listener): Promise<void>;
  sources(request: Request & Pick<RunRequest, "loaded">, listener: Listener): Promise<readonly string[]>;
  /** The maps in the cache, for the session that replaces this one to inherit. */
  handOver(request: undefined): Promise<[string, CachedMap][]>;
  inherit(maps: readonly [string, CachedMap][]): Promise<void>;
  shutdown(request: undefined, listener: Listener): Promise<void>;
}

/** The methods that work on a project. */
export type Work = Exclude<keyof Service, "handOver" | "inherit" | "shutdown">;

export interface ServiceOptions {
  readonly threads: number;
  readonly maxPixels: number;
}
