// A mesh as plain data, which can leave a session, and come back to it so that its file is parsed only once.
import type { SourceFiles } from "../../sdk/files.js";
import type { Mesh, MeshFile, MeshPart } from "../../sdk/mesh.js";
import type { Files } from "../base/files.js";
import { stampOf } from "../files/read.js";

export interface TextureData {
  readonly uvSet: number;
  /** Where it is a file of its own. */
  readonly path?: string | undefined;
  /** Why it cannot be opened. */
  readonly failure?: string;
}

export interface MeshData extends Mesh, Pick<MeshFile, "path" | "format"> {
  /** They have no `texture`. That of each part is in `textures`. */
  readonly parts: readonly MeshPart[];
  readonly textures: ReadonlyMap<MeshPart, TextureData>;
  /** The files that it was read from, as they were. */
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
}

/** The same file, which gives a mesh that is `known` in place of reading it, where that still stands for it. */
export function withKnownMesh(file: MeshFile, reader: SourceFiles, files: Files, known: readonly MeshData[] = []) {
  const data = known.find(({ path }) => path === file.path);
  if (!data || [...data.textures.values()].some(({ path }) => path === undefined)) return file;
  const read = async (): Promise<Mesh> => {
    if (data.stamps.some(([path, stamp]) => stampOf(files, path) !== stamp)) return file.read();
    const opener = (texture: TextureData) => ({ ...texture, open: () => reader.openImage(texture.path as string) });
    const textures = new Map<unknown, MeshPart["texture"]>(
      [...data.textures.values()].map((one) => [one, opener(one)]),
    );
    const parts = data.parts.map((part) => ({ ...part, texture: textures.get(data.textures.get(part)) }));
    return { parts, unit: data.unit };
  };
  return { ...file, read };
}
