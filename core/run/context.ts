import type { Bits } from "../../sdk/description.js";
import type { Listener } from "../base/listener.js";
import type { Platform, PluginSource } from "../base/platform.js";
import type { Access, OpenFiles } from "../files/access.js";
import type { InvokeContext } from "../invoke/context.js";
import type { Series } from "../invoke/kept-images.js";
import type { PlanOptions } from "../plan/plan.js";
import type { LoadedProject } from "../project/load.js";
import type { Manifest } from "./manifest.js";
import type { MapCache } from "./map-cache.js";
import type { MeshData } from "./mesh-data.js";

/** What everything in one request shares. */
export interface RunContext extends InvokeContext, Listener {
  readonly platform: Platform;
  readonly files: OpenFiles;
  readonly cache: MapCache;
  /** The manifest in `.texmill/` of a folder, or else the one in memory. */
  manifestIn(folder: string | undefined): Manifest;
}

/** Requests and their results are plain data, so that the work can be done on another thread. */
export interface WorkRequest {
  readonly access: Access;
  readonly plugins: readonly PluginSource[];
  readonly loaded?: LoadedProject | undefined;
  /** Meshes that have been read already. */
  readonly meshes?: readonly MeshData[] | undefined;
  readonly series?: Series | undefined;
}

/** Its paths are absolute. */
export interface RunRequest extends WorkRequest, PlanOptions {
  readonly loaded: LoadedProject;
  /** Where `.texmill/` is, in an incremental run. */
  readonly stateFolder?: string | undefined;
  readonly force?: boolean | undefined;
  readonly cache?: boolean | undefined;
}

export interface ComputeRequest extends RunRequest {
  readonly wanted: readonly string[];
  readonly bits: Bits;
}
