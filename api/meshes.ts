import { extname } from "../core/files/paths.js";
import type { FormatDeclaration } from "../core/registry/declarations.js";
import type { MeshRequest } from "./mesh-corners.js";
import type { Scope } from "./scope.js";

export const isMeshPath = (formats: readonly FormatDeclaration[], path: string): boolean =>
  formats.some(({ mesh, extensions }) => mesh && extensions.includes(extname(path).toLowerCase()));

/** Reads a mesh in any of the host's formats. `path` is absolute. */
export const readMesh = ({ dispatcher, access, control }: Scope, path: string) =>
  dispatcher.call("readMesh", { access, plugins: dispatcher.plugins, path }, control);

export type { MeshRequest };

/** Twelve numbers for each corner of each triangle: a position, a normal, a tangent with its sign, and u and v. */
export async function cornersOf(scope: Scope, request: MeshRequest): Promise<Float32Array> {
  const { result } = await readMesh(scope, scope.files.path.resolve(request.path));
  return (await import("./mesh-corners.js")).listCorners(result.parts, request);
}
