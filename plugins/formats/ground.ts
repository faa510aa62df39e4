// How a grid's coordinates measure the ground, for the formats that place one on the earth.
import type { Georeference } from "texmill/sdk";

export type Ground = NonNullable<Georeference["ground"]>;

export const FOOT = 0.3048;
/** WGS 84's, at the equator. */
const EARTH_RADIUS = 6378137;

export const inDegrees = (radius = EARTH_RADIUS): Ground => ({
  projection: "geographic",
  unit: (radius * Math.PI) / 180,
});

export const GROUNDS = {
  metres: { projection: "planar", unit: 1 },
  feet: { projection: "planar", unit: FOOT },
  degrees: inDegrees(),
} as const satisfies Record<string, Ground>;

/** The unit of heights that state none: that of a projected grid, as GDAL takes it, or else metres. */
export const usualHeightUnit = (ground: Ground | undefined) => (ground?.projection === "planar" ? ground.unit : 1);

/** For a grid that names no system: degrees or metres where its numbers suit only one, and otherwise nothing. */
export function guessGround({ width, height, transform }: Georeference): Ground | undefined {
  const [left, cell, , top, , perRow] = transform;
  const [right, bottom] = [left + width * cell, top + height * perRow];
  const isWithin = (limit: number, ...ends: number[]) => ends.every((end) => Math.abs(end) <= limit + Math.abs(cell));
  if (!isWithin(360, left, right) || !isWithin(90, top, bottom)) return GROUNDS.metres;
  // No survey has cells under 5 mm, and a local grid starts at 0,0.
  if (Math.abs(cell) < 0.005) return GROUNDS.degrees;
  if (isWithin(0, left) && (isWithin(0, bottom) || isWithin(0, top))) return GROUNDS.metres;
  const minutes = 60 * cell;
  const isWholeMinutes = [0.5, 1, 2, 2.5, 5, 10].some((usual) => Math.abs(minutes / usual - 1) < 1e-3);
  if (isWholeMinutes || Math.abs(right - left - 360) <= cell) return GROUNDS.degrees;
  return cell > 1 ? GROUNDS.metres : undefined;
}

/** The transform for a map of another size over the same ground. */
export function transformAt(place: Georeference, width: number, height: number): Georeference["transform"] {
  const [x, xPerColumn, xPerRow, y, yPerColumn, yPerRow] = place.transform;
  const [across, down] = [place.width / width, place.height / height];
  return [x, xPerColumn * across, xPerRow * down, y, yPerColumn * across, yPerRow * down];
}
