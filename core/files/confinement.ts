import { invalid } from "../errors.js";
import { identity, isWithin, shown } from "../platform/paths.js";
import { quote } from "../wording.js";

/** The only places that a run may touch, for projects that come from elsewhere. Paths are absolute. */
export interface Confinement {
  readonly folder: string;
  /** Further files that it may read. */
  readonly readable?: readonly string[] | undefined;
  /** Whether the project's own `plugins` are loaded. */
  readonly trustsPlugins?: boolean;
}

/** Whether a path, with its symbolic links followed, is allowed. */
export function allows(confinement: Confinement | undefined, path: string, verb: "read" | "written"): boolean {
  if (!confinement) return true;
  const real = identity(path);
  return (
    isWithin(identity(confinement.folder), real) ||
    (verb === "read" && (confinement.readable ?? []).some((file) => identity(file) === real))
  );
}

/** Throws unless a path is allowed. */
export function confine(path: string, verb: "read" | "written", confinement: Confinement | undefined): void {
  if (!allows(confinement, path, verb)) throw invalid(outsideMessage(path, verb));
}

export const outsideMessage = (path: string, verb: "read" | "written"): string =>
  `${quote(shown(path))} lies outside the working folder, or links out of it, so it may not be ${verb}. Put it inside.`;
