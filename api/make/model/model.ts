import type { MeshPart } from "texmill/sdk";
import type { Problem } from "../../../core/base/errors.js";
import type { OutputReport } from "../../../core/base/report.js";
import type { MeshData } from "../../../core/run/mesh-data.js";
import type { UvTile } from "../../../plugins/mesh/uv-layout.js";
import { readMesh } from "../../meshes.js";
import { quiet, type Scope } from "../../scope.js";

/** A mesh among the sources. Paths are absolute. */
export interface Model {
  readonly name: string;
  readonly files: { readonly low: string; readonly high?: string | undefined; readonly cage?: string | undefined };
  /** The further properties of `bake` for all its sets. */
  readonly props: Readonly<Record<string, unknown>>;
  readonly meshes: Meshes;
  readonly sets: readonly ModelSet[];
  readonly notes: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** The maps of the sets that have been made so far. */
  readonly made: Map<ModelSet, readonly OutputReport[]>;
  /** Where the engine takes the model itself. */
  readonly scene: string | undefined;
}

/** The faces of one material in one tile, which share their maps. */
export interface ModelSet {
  /** What its files are named after. */
  readonly name: string;
  /** The number in those names, where the material has several sets. */
  readonly udim: number | undefined;
  readonly material: MeshPart["material"];
  readonly tile: UvTile;
  /** Further tiles that show its maps. */
  readonly repeats: readonly UvTile[];
  /** The properties by which `bake` chooses these faces. */
  readonly choice: { readonly material?: string; readonly udim?: number };
}

/** The meshes of one command. It keeps the high one and the latest other, so that each is parsed once. */
export class Meshes {
  private readonly kept = new Map<string, Awaited<ReturnType<typeof readMesh>>>();

  constructor(private readonly high: string | undefined) {}

  get known(): MeshData[] {
    return [...this.kept.values()].map(({ result }) => result);
  }

  async read(scope: Scope, path: string): ReturnType<typeof readMesh> {
    if (path !== this.high)
      for (const other of this.kept.keys()) if (other !== path && other !== this.high) this.kept.delete(other);
    const read = this.kept.get(path) ?? (await readMesh(quiet(scope), path));
    this.kept.set(path, read);
    return read;
  }
}
