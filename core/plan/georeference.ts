import type { Description } from "../../sdk/description.js";
import type { Georeference } from "../../sdk/georeference.js";
import type { Output } from "../../sdk/plugin.js";

/** Untyped plugins may state anything, and a wrong transform would end up in a file. */
export function checkGeoreference(stated: Output["georeference"]): void {
  if (stated === undefined || typeof stated === "boolean") return;
  const { width, height, transform }: Partial<Georeference> = stated ?? {};
  const isGrid = Math.min(width ?? 0, height ?? 0) > 0 && Array.isArray(transform) && transform.length === 6;
  if (isGrid && transform.every(Number.isFinite)) return;
  throw new TypeError(
    'The "georeference" of its output must be true, false, or have a width, a height and a transform of six numbers.',
  );
}

/** A result of the same size keeps its place. Only the plugin can tell that more is kept, so it must say so. */
export function inheritGeoreference(
  stated: Output["georeference"],
  first: Description | undefined,
  { width, height, kind }: Pick<Description, "width" | "height" | "kind">,
): Georeference | undefined {
  const isKept = stated ?? (width === first?.width && height === first.height);
  const place = typeof isKept === "object" ? isKept : isKept ? first?.georeference : undefined;
  // Colours and normals are recoded between steps.
  const keepsValues = stated && (kind === "height" || kind === "data");
  return place?.elevation && !keepsValues ? { ...place, elevation: undefined } : place;
}
