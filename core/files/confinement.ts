import { invalid, type Place } from "../errors.js";
import { identity, isWithin, shown } from "../platform/paths.js";
import { quote } from "../wording.js";

/** The only places that a run may touch, for projects that come from elsewhere. Paths are absolute. */
export interface Confinement {
  readonly folder: string;
  /** Further files that it may read. */
  readonly readable?: readonly string[] | undefined;
}

/** Throws unless a path, with its symbolic links followed, is allowed. */
export function confine(
  path: string,
  verb: "read" | "written",
  confinement: Confinement | undefined,
  place?: Place,
): void {
  if (!confinement) return;
  const real = identity(path);
  if (isWithin(identity(confinement.folder), real)) return;
  if (verb === "read" && confinement.readable?.some((file) => identity(file) === real)) return;
  throw invalid(
    `${quote(shown(path))} lies outside the working folder, or links out of it, so it may not be ${verb}. Put it inside.`,
    place,
  );
}
