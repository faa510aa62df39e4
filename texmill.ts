// What the command line and the studio use. index.ts is the part of it that is public.
import { image } from "./plugins/index.js";

export { failed, formatProblem, invalid, messageOf, type Problem, TexmillError } from "./core/errors.js";
export { allows, type Confinement, confine } from "./core/files/confinement.js";
export type { Declarations, FormatDeclaration, PluginDeclaration } from "./core/host/declarations.js";
export type { Host } from "./core/host/host.js";
export type { RunOptions } from "./core/host/options.js";
export type { ComputedMap } from "./core/host/service.js";
export type { Control } from "./core/host/watchdog.js";
export { Ledger } from "./core/incremental/ledger.js";
export { FileFollower } from "./core/platform/file-follower.js";
export { fileError, namesIn, openSource, statOf, writeNow } from "./core/platform/files.js";
export { hashFile, hashText } from "./core/platform/hash.js";
export { foldCase, isWithin, portable, shown, stem } from "./core/platform/paths.js";
export { Staging } from "./core/platform/staging.js";
export { sweepLeftovers } from "./core/platform/temporary.js";
export { builtEntry, collectGarbage } from "./core/platform/threads.js";
export { projectSchema } from "./core/project/json-schema.js";
export { type LoadedProject, loadProject, loadProjectText, readJson } from "./core/project/load.js";
export { escapeParams } from "./core/project/params.js";
export { locator } from "./core/project/positions.js";
export type { Project, ProjectOutput } from "./core/project/project.js";
export { decodeText } from "./core/project/text.js";
export { parseConstant } from "./core/props/parse.js";
export { ID_PATTERN } from "./core/registry/definitions.js";
export type { OutputReport, Report } from "./core/run/report.js";
export { explainShape } from "./core/shapes.js";
export { quote, suggest } from "./core/wording.js";
export { createHost } from "./create-host.js";
export { createEngineSchema, type Engine, engines } from "./plugins/presets/engine.js";
export { gltfPreview } from "./plugins/presets/gltf.js";
export { type MaterialFiles, recognizeSet } from "./plugins/presets/material-set.js";
export {
  guessSource,
  materialName,
  type Order,
  roleOf,
  SOURCE_KINDS,
  type SourceKind,
  wireMaterial,
} from "./plugins/presets/recipe.js";
export { retarget } from "./plugins/presets/retarget.js";

/** The id of the plugin that reads a file which a command names. */
export const imagePlugin = image.id;
