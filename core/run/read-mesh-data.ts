import type { ImageFile } from "../../sdk/files.js";
import type { MeshPart } from "../../sdk/mesh.js";
import { blame, messageOf } from "../base/errors.js";
import { shown } from "../files/paths.js";
import { stampOf } from "../files/read.js";
import { createReader } from "../plan/file-props.js";
import type { RunContext, WorkRequest } from "./context.js";
import type { MeshData, TextureData } from "./mesh-data.js";

/** Reads a mesh for a caller, outside any project. */
export async function readMeshData({ path }: WorkRequest & { path: string }, context: RunContext): Promise<MeshData> {
  const [{ files }, found, paths] = [context, [path], new Map<ImageFile, string>()];
  const openImage: RunContext["openImage"] = async (path, options) => {
    const image = await context.openImage(path, options);
    paths.set(image, path);
    return image;
  };
  const locate = async (texture: NonNullable<MeshPart["texture"]>): Promise<TextureData> => {
    try {
      return { uvSet: texture.uvSet, path: paths.get(await texture.open()) };
    } catch (error) {
      return { uvSet: texture.uvSet, failure: messageOf(error) };
    }
  };
  try {
    const file = await createReader({ ...context, openImage }, found).openMesh(path);
    const stamps = found.map((source) => [source, stampOf(files, source)] as const);
    const { parts: read, unit } = await file.read();
    const [parts, textures, located] = [[] as MeshPart[], new Map(), new Map<object, TextureData>()];
    for (const { texture, ...part } of read) {
      parts.push(part);
      if (!texture) continue;
      located.set(texture, located.get(texture) ?? (await locate(texture)));
      textures.set(part, located.get(texture));
    }
    return { path, format: file.format, unit, parts, textures, stamps };
  } catch (error) {
    throw blame(error, "failed", "The file cannot be read. ", { file: shown(files, path) });
  }
}
