// A map's place on the earth, to and from the tags of GeoTIFF.
import type { Description, Georeference, Size } from "texmill/sdk";
import { textOf } from "../bytes.js";
import { transformAt, usualHeightUnit } from "../ground.js";
import { readElevation, writeElevation } from "./gdal-metadata.js";
import { groundOf, heightUnitOf, isPixelPoint, keysFor } from "./geo-keys.js";
import type { Tags } from "./tags.js";

type Transform = Georeference["transform"];

/** The same grid, counted from the point (`column`, `row`) of it. */
function startingAt(
  [x, xPerColumn, xPerRow, y, yPerColumn, yPerRow]: Transform,
  column: number,
  row: number,
): Transform {
  const [newX, newY] = [x + column * xPerColumn + row * xPerRow, y + column * yPerColumn + row * yPerRow];
  return [newX, xPerColumn, xPerRow, newY, yPerColumn, yPerRow];
}

/** Control points with no scale give none, since they need a warp. */
function readTransform({ ModelPixelScale, ModelTiepoint, ModelTransformation }: Tags): Transform | undefined {
  const [dx, dy] = ModelPixelScale;
  if (dx && dy && (ModelTiepoint.length > 0 || ModelTransformation.length === 0)) {
    const [column = 0, row = 0, , x = 0, y = 0] = ModelTiepoint;
    // Some writers give the step down as negative. GDAL too takes both for north at the top.
    return startingAt([x, dx, 0, y, 0, -Math.abs(dy)], -column, -row);
  }
  const [a = 0, b = 0, , x = 0, d = 0, e = 0, , y = 0] = ModelTransformation;
  return a * e === b * d ? undefined : [x, a, b, y, d, e];
}

/** `full` is the stored number that reads as 1. It is left out where the samples cannot be elevations. */
export function readGeoreference(tags: Tags, { width, height }: Size, full?: number): Georeference | undefined {
  const stated = readTransform(tags);
  if (!stated?.every(Number.isFinite)) return undefined;
  const { GeoKeyDirectory: directory, GeoDoubleParams: doubles, GeoAsciiParams: text } = tags;
  const geoKeys = directory.length >= 8 ? { directory, doubles, text } : undefined;
  const place = { width, height, geoKeys, transform: isPixelPoint(geoKeys) ? startingAt(stated, -0.5, -0.5) : stated };
  const ground = groundOf(place);

  // As in GDAL, the third scale and coordinate count only with a vertical system: others fill them with anything.
  const unit = heightUnitOf(geoKeys);
  const [zScale, [, , sample = 0, , , z = 0]] = [unit && tags.ModelPixelScale[2], tags.ModelTiepoint];
  const usual = { scale: zScale || 1, offset: zScale ? z - sample * zScale : 0, unit: unit ?? usualHeightUnit(ground) };
  const stored = readElevation(tags.GDAL_METADATA, usual);
  return { ...place, ground, elevation: stored && full ? { ...stored, scale: stored.scale * full } : undefined };
}

/** The tags that place an image, by their numbers. */
export function georeferenceTags({ width, height, bits, kind, georeference }: Description) {
  if (!georeference) return {};
  const { ground, elevation, geoKeys = ground && keysFor(ground) } = georeference;
  const corner = transformAt(georeference, width, height);
  const [x, a, b, y, d, e] = isPixelPoint(geoKeys) ? startingAt(corner, 0.5, 0.5) : corner;
  // Half a pixel there and back can leave a round coordinate a last digit off.
  const [left, top] = [x, y].map((value) => (isPixelPoint(geoKeys) ? Number(value.toFixed(12)) : value));
  const holds = elevation && (kind === "height" || kind === "data");
  const full = bits === 32 ? 1 : 2 ** bits - 1;
  return {
    ...(b === 0 && d === 0 && a > 0 && e < 0
      ? { t33550: [a, -e, 0], t33922: [0, 0, 0, left, top, 0] }
      : { t34264: [a, b, 0, left, d, e, 0, top, 0, 0, 0, 0, 0, 0, 0, 1] }),
    ...(geoKeys && { t34735: geoKeys.directory }),
    ...(geoKeys?.doubles.length && { t34736: geoKeys.doubles }),
    ...(geoKeys?.text && { t34737: [textOf(new TextEncoder().encode(geoKeys.text))] }),
    t42112: [writeElevation(holds ? { ...elevation, scale: elevation.scale / full } : undefined)],
  };
}
