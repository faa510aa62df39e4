import type { Description } from "../description.js";
import type { Georeference } from "../georeference.js";
import { cos, exp } from "../kernel/math.js";
import type { Pixel } from "../kernel/trace.js";
import { type Float, float, type Vec2 } from "../kernel/values.js";
import { vec2 } from "../kernel/vectors.js";

/** WGS 84: the radius at the equator in metres, and the square of the eccentricity. */
const [RADIUS, FLATNESS] = [6378137, 0.00669437999014];
/** A row at a pole has no width, and would have endless slopes. */
const LEAST_COSINE = 1e-5;
/** The cosine of the angle between rows and columns, below which they count as square. */
const MOST_SHEAR = 1e-3;

function refuse(missing: string, remedy: string): never {
  throw new Error(`relief=auto needs ${missing}. ${remedy}`);
}

function checked(georeference: Georeference | undefined) {
  const byHand = "give relief a number: for metres, 1 over the spacing in metres.";
  if (!georeference) {
    refuse(
      "the grid's spacing, but the map has no georeferencing",
      `Start from a GeoTIFF, an ASCII grid or an SRTM tile named like N44W072.hgt, with no cell and no seamless, or ${byHand}`,
    );
  }
  const { ground, elevation, transform } = georeference;
  if (!ground) {
    refuse(
      "the grid's spacing in metres, but the unit or the scale of its coordinates is not known",
      `Set gridUnit on an ASCII grid, reproject another to UTM, or ${byHand}`,
    );
  }
  if (!elevation) {
    refuse(
      "elevations, but the file holds other values, or a step such as remap or levels has changed them",
      "Connect the elevations from before that step, or give relief a number.",
    );
  }
  const [, a, b, , d, e] = transform;
  // A degree east is shorter than a degree north, so any turn but a right angle shears a geographic grid.
  const shear = ground.projection === "geographic" ? Math.abs(a * b) + Math.abs(d * e) : Math.abs(a * b + d * e);
  if (shear > MOST_SHEAR * Math.hypot(a, d) * Math.hypot(b, e)) {
    refuse("rows and columns at right angles on the ground", "Rotate the map afterwards, or reproject it to UTM.");
  }
  return { ...georeference, ground, elevation };
}

/** The ground that a unit of x and of y covers at `y`, against a unit of x at the equator. */
function groundScale(projection: NonNullable<Georeference["ground"]>["projection"], y: Float): Vec2 {
  if (projection === "planar") return vec2(1, 1);
  const isMercator = projection === "web-mercator";
  const growth = exp(y.div(RADIUS));
  const cosine = isMercator ? float(2).div(growth.add(float(1).div(growth))) : cos(y.mul(Math.PI / 180));
  // The radii of curvature along the parallel and the meridian: Snyder, "Map projections" (1987), 4-18 to 4-21.
  const bulge = cosine.mul(cosine).complement().mul(FLATNESS).complement();
  const north = (isMercator ? cosine : float(1)).mul(1 - FLATNESS).div(bulge);
  return vec2(cosine.max(LEAST_COSINE), north).div(bulge.sqrt());
}

function scaleWarning({ scale, unit }: NonNullable<Georeference["elevation"]>): string {
  const metres = Number((scale * unit).toPrecision(6));
  return (
    `Height 1 of this grid is ${metres} metres, since unsigned samples read as 0..1 and a file's scale is not applied. ` +
    "Give relief=auto for true slopes, or put remap first to choose the range."
  );
}

/**
 * For a plugin's `output`: throws if `relief` is `auto` and the map has no true slopes, saying what is missing.
 * Warns if it is a number, and the map's values are elevations in another unit than their own.
 */
export function checkRelief(height: Description, relief: number | "auto", warn: (message: string) => void): void {
  const { elevation } = relief === "auto" ? checked(height.georeference) : (height.georeference ?? {});
  if (relief !== "auto" && elevation && elevation.scale !== 1) warn(scaleWarning(elevation));
}

/** In a kernel: a `relief` at one pixel, in pixel widths and in pixel heights. `auto` gives the true one. */
export function reliefAt(height: Description, relief: number | "auto", { u, v }: Pick<Pixel, "u" | "v">): Vec2 {
  if (relief !== "auto") return vec2(relief, relief);
  const { ground, elevation, transform, ...grid } = checked(height.georeference);
  const [, xPerColumn, xPerRow, top, yPerColumn, yPerRow] = transform;
  const rise = (elevation.scale * elevation.unit) / ground.unit;
  const y = u
    .mul(yPerColumn * grid.width)
    .add(v.mul(yPerRow * grid.height))
    .add(top);
  const scale = groundScale(ground.projection, y);
  const along = (xStep: number, yStep: number, pixels: number) =>
    float(rise * pixels).div(scale.mul(vec2(xStep, yStep)).length());
  return vec2(
    along(xPerColumn, yPerColumn, height.width / grid.width),
    along(xPerRow, yPerRow, height.height / grid.height),
  );
}
