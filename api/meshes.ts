import { extname } from "../core/files/paths.js";
import type { FormatDeclaration } from "../core/registry/declarations.js";
import type { Scope } from "./scope.js";

export const isMeshPath = (formats: readonly FormatDeclaration[], path: string): boolean =>
  formats.some(({ mesh, extensions }) => mesh && extensions.includes(extname(path).toLowerCase()));

/** Reads a mesh in any of the host's formats. `path` is absolute. */
export const readMesh = ({ dispatcher, access, control }: Scope, path: string) =>
  dispatcher.call("readMesh", { access, plugins: dispatcher.plugins, path }, control);
