import type { Report } from "../../core/base/report.js";
import type { ManyOptions } from "../batch/results.js";
import type { Engine } from "./engine.js";
import type { SourceKind } from "./recipe.js";

export interface MakeOptions extends ManyOptions {
  /** The name of one of `engines`, or your own: a JSON file, or the same as an object. */
  readonly engine: string | Engine;
  /** What a single file is, or `scan` for a folder of photos. Default: guessed from its pixels; a `.lp` file is a scan. */
  readonly from?: SourceKind | undefined;
  /** The material's name. Default: the source's. */
  readonly name?: string | undefined;
  /** The extension of the maps. Default: `png`. */
  readonly format?: string | undefined;
  /** How deep the surface is, such as `"4%"` or 10. */
  readonly relief?: string | number | undefined;
  /** `none`, `x`, `y` or `xy`. Default: detected; none for a sprite. */
  readonly tile?: string | undefined;
  /** For a sprite sheet: the size of a frame, such as `"64x64"`. */
  readonly cell?: string | undefined;
  /** Overrules the roles of files in a set, by their names or paths: `{ "wall_x.png": "roughness" }`. */
  readonly roles?: Readonly<Record<string, string>> | undefined;
  /** Finds the roles and reports them, but writes nothing. */
  readonly dryRun?: boolean | undefined;
}

/** What `make` took one image for. */
export interface FileRole {
  readonly path: string;
  /** A map such as `normal`, what its channels hold such as `basecolor+height`, or `none`. `roles` takes the same. A scan has `lights` or `scan`. */
  readonly role: string;
  /** The name of the material that uses it. */
  readonly material?: string | undefined;
  /** Its UDIM tile, where the material has several. */
  readonly udim?: number | undefined;
  /** Why it is not used. */
  readonly reason?: string | undefined;
}

export interface MakeReport extends Report {
  /** What was written that is not a map: projects and previews. */
  readonly files: readonly string[];
  /** Every image of every source. */
  readonly roles: readonly FileRole[];
}

export const MAKE_OPTIONS = [
  "engine",
  "outDir",
  "from",
  "name",
  "format",
  "relief",
  "tile",
  "cell",
  "roles",
  "dryRun",
  "force",
  "onSource",
];
