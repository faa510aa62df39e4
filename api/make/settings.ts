import type { TexmillError } from "../../core/base/errors.js";
import type { Declarations } from "../../core/registry/declarations.js";
import type { Source } from "../batch/sources.js";
import type { Engine } from "./engine.js";
import type { Member, Unused } from "./material-set.js";
import type { Model, ModelSet } from "./model/model.js";
import type { Order } from "./recipe.js";
import type { SourceKind } from "./source-kinds.js";

/** What is the same for every material of one command. */
export interface Settings extends Declarations, Pick<Order, "tile" | "cell" | "relief" | "light" | "invert"> {
  readonly engine: Engine;
  readonly from?: SourceKind | undefined;
  readonly dryRun?: boolean | undefined;
  /** The extension of the maps, with its dot. */
  readonly extension: string;
  /** The options of their format. */
  readonly write?: Readonly<Record<string, unknown>> | undefined;
  /** What the paths of outputs start with. */
  readonly prefix?: string;
}

/** A file, a set in a folder or zip, or a set of a mesh, and the folder of its project. Paths are absolute. */
export interface Material extends Source {
  readonly name: string;
  readonly udim?: number | undefined;
  /** Its files. The first material of a source also has those that belong to none. */
  readonly set?: { readonly members: readonly Member[]; readonly unused: readonly Unused[] };
  readonly bake?: { readonly model: Model; readonly set: ModelSet };
  /** Why the source cannot be read. */
  readonly failure?: TexmillError;
}
