import type { TexmillError } from "../../core/base/errors.js";
import type { Declarations } from "../../core/registry/declarations.js";
import type { Engine } from "./engine.js";
import type { Member, Unused } from "./material-set.js";
import type { Order, SourceKind } from "./recipe.js";

/** What is the same for every material of one command. */
export interface Settings extends Declarations, Pick<Order, "tile" | "cell" | "relief"> {
  readonly engine: Engine;
  readonly from?: SourceKind | undefined;
  /** The extension of the maps, with its dot. */
  readonly extension: string;
  /** What the paths of outputs start with. */
  readonly prefix?: string;
}

/** A file, or a set in a folder or zip, and the folder of its project. Paths are absolute. */
export interface Material {
  readonly path: string;
  readonly outDir: string;
  readonly name: string;
  readonly udim?: number | undefined;
  /** Its files. The first material of a source also has those that belong to none. */
  readonly set?: { readonly members: readonly Member[]; readonly unused: readonly Unused[] };
  /** Why the source cannot be read. */
  readonly failure?: TexmillError;
}
