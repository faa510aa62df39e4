import type { ComputedMap } from "../../core/base/report.js";
import { lookOf } from "./look.js";
import type { SetMap } from "./vocabulary.js";

export const SOURCE_KINDS = ["photo", "height", "normal", "sprite", "scan"] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];
/** What a single image can be. */
export type ImageKind = Exclude<SourceKind, "scan">;

/** The role of a single source. */
export const roleOf = (from: ImageKind): SetMap => (from === "photo" || from === "sprite" ? "basecolor" : from);

/** What a single image is, from its detected kind and its pixels. One with a clear part is a sprite. */
export function guessSource(map: ComputedMap): ImageKind {
  const [{ bits, channels, data }, { isNormal, isGrey, highs }] = [map, lookOf(map)];
  if (isNormal) return "normal";
  // What an expression has made of a picture is recorded as data.
  const isPicture = map.kind === "data" && !isGrey && (highs[1] !== 0 || highs[2] !== 0);
  const kind = isPicture ? "color" : map.kind;
  const hasClear = channels % 2 === 0 && data.some((value, index) => value === 0 && index % channels === channels - 1);
  return hasClear && (kind !== "height" || bits === 8) ? "sprite" : kind === "color" ? "photo" : "height";
}

/** A material's name from its source's, without a last word that only says what the source is. */
export function materialName(stem: string): string {
  return stem.replace(/(?<=.)[ _-](base_?colou?r|colou?r|albedo|diffuse|height|displacement|normal(_?(gl|dx))?)$/i, "");
}
