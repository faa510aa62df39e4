import type { Report } from "../../core/base/report.js";
import type { ManyOptions } from "../batch/results.js";
import type { Engine } from "./engine.js";
import type { SourceKind } from "./source-kinds.js";

export interface MakeOptions extends ManyOptions {
  /** The name of one of `engines`, or your own: a JSON file, or the same as an object. */
  readonly engine: string | Engine;
  /** What a single file is, or `scan` for a folder of photos. Default: guessed from its pixels; a `.lp` file is a scan. */
  readonly from?: SourceKind | undefined;
  /** The material's name. Default: the source's. */
  readonly name?: string | undefined;
  /** The extension of the maps. Default: `png`. */
  readonly format?: string | undefined;
  /** The options of that format, for every map, such as `{ compression: "bc7" }`. */
  readonly write?: Readonly<Record<string, unknown>> | undefined;
  /** How deep the surface is, such as `"4%"` or 10. */
  readonly relief?: string | number | undefined;
  /** For a photo: where its light comes from, as an angle with 90 at the top, or `even`. Default: `auto`. */
  readonly light?: string | number | undefined;
  /** For a photo: whether dark is high, as bricks are beside pale mortar. Default: `auto`. */
  readonly invert?: boolean | "auto" | "true" | "false" | undefined;
  /** `none`, `x`, `y` or `xy`. Default: detected; none for a sprite. */
  readonly tile?: string | undefined;
  /** For a sprite sheet: the size of a frame, such as `"64x64"`. */
  readonly cell?: string | undefined;
  /** For a mesh: the detailed model. Default: its own parts that are named as high, or else itself. */
  readonly high?: string | undefined;
  /** For a mesh: the size of the maps, such as 1024 or `"2048x1024"`. Default: 2048. */
  readonly size?: number | string | undefined;
  /** For a mesh: a copy of it, pushed outward, from which the rays start. */
  readonly cage?: string | undefined;
  /** For a mesh: how far the rays look, in model units or as a share such as `"2%"`. Default: found from the meshes. */
  readonly distance?: number | string | undefined;
  /** For a mesh: with `name`, `Belt_low` sees only `Belt_high`. Default: `all`. */
  readonly match?: "all" | "name" | undefined;
  /** For a mesh: anti-aliasing, along one side of a texel. Default: 2. */
  readonly samples?: number | string | undefined;
  /** Overrules the roles of files in a set, by their names or paths: `{ "wall_x.png": "roughness" }`. */
  readonly roles?: Readonly<Record<string, string>> | undefined;
  /** Finds the roles and reports them, but writes nothing. */
  readonly dryRun?: boolean | undefined;
}

/** What `make` took one file for. */
export interface FileRole {
  readonly path: string;
  /** A map such as `normal`, what its channels hold such as `basecolor+height`, or `none`. `roles` takes the same. A scan has `lights` or `scan`, and a mesh `low`, `high` or `cage`. */
  readonly role: string;
  /** The name of the material that uses it. */
  readonly material?: string | undefined;
  /** Its UDIM tile, where the material has several. */
  readonly udim?: number | undefined;
  /** Why it is not used. */
  readonly reason?: string | undefined;
}

export interface MakeReport extends Report {
  /** What was written that is not a map: projects, previews and sidecars. */
  readonly files: readonly string[];
  /** Every image and mesh of every source. */
  readonly roles: readonly FileRole[];
}

/** The options that are only for images, and only for meshes. */
export const IMAGE_OPTIONS = ["from", "relief", "light", "invert", "tile", "cell", "roles"] as const;
export const MESH_OPTIONS = ["high", "size", "cage", "distance", "match", "samples"] as const;

export const MAKE_OPTIONS = [
  "engine",
  "outDir",
  "name",
  "format",
  "write",
  "dryRun",
  "force",
  "onSource",
  ...IMAGE_OPTIONS,
  ...MESH_OPTIONS,
];
