import type { ImageFile, SourceFiles } from "../../sdk/files.js";
import type { MeshFile } from "../../sdk/mesh.js";
import type { Files } from "../base/files.js";
import type { Listener } from "../base/listener.js";
import type { ParsedProps } from "../registry/props.js";
import type { Registry } from "../registry/registry.js";

/** What planning needs of a run. */
export interface PlanContext extends Pick<Listener, "enter" | "warn"> {
  readonly files: Files;
  readonly registry: Registry;
  readonly maxPixels: number;
  /** Reads an image's header. `options` are those of the readers, as written. */
  openImage(path: string, options: ParsedProps): Promise<ImageFile>;
  /** Chooses a mesh's reader, and opens the further files that it names with `files`. */
  openMesh(path: string, files: SourceFiles): Promise<MeshFile>;
}
