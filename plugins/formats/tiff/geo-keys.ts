// The coordinate system of a GeoTIFF, by the OGC GeoTIFF standard 1.1.
import type { Georeference } from "texmill/sdk";
import { type Ground, guessGround, inDegrees } from "../ground.js";
import { isStretched, isWebMercator, UNITS, unitOfProjected, unitOfVertical } from "./epsg.js";

type GeoKeys = Georeference["geoKeys"];

const KEYS = {
  model: 1024,
  rasterType: 1025,
  geographicSystem: 2048,
  angularUnit: 2054,
  radius: 2057,
  projectedSystem: 3072,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
  verticalSystem: 4096,
  verticalUnit: 4099,
};
const DOUBLES_TAG = 34736;
const [GEOGRAPHIC, GEOCENTRIC] = [2, 3];
const PIXEL_IS_POINT = 2;
const USER_DEFINED = 32767;
const DEGREES = [9102, 9122];
/** Mercator, equirectangular, Miller, Robinson, sinusoidal, Van der Grinten and cylindrical equal-area. */
const STRETCHED_METHODS = [7, 17, 20, 23, 24, 25, 28];
/** The NTF systems of Paris, which count in grads. */
const IN_GRADS = [4807, 4810, 4811, 4816, 4821, 4901, 4902];

/** The number that a key holds. 0 means that it is not set. */
function read(keys: GeoKeys, name: keyof typeof KEYS): number | undefined {
  const { directory = [], doubles = [] } = keys ?? {};
  for (let at = 4; at + 3 < directory.length; at += 4) {
    const [key, location, , value = 0] = directory.slice(at, at + 4);
    if (key !== KEYS[name]) continue;
    return (location === DOUBLES_TAG ? doubles[value] : location === 0 ? value : undefined) || undefined;
  }
  return undefined;
}

/** The code of the EPSG dataset that a key holds. */
function readCode(keys: GeoKeys, name: keyof typeof KEYS): number | undefined {
  const code = read(keys, name);
  return code === USER_DEFINED ? undefined : code;
}

/** Whether coordinates name the centre of a pixel, and not its corner. */
export const isPixelPoint = (keys: GeoKeys) => read(keys, "rasterType") === PIXEL_IS_POINT;

export function groundOf(place: Georeference): Ground | undefined {
  const keys = place.geoKeys;
  const [model, code, unitCode] = [read(keys, "model"), readCode(keys, "projectedSystem"), read(keys, "linearUnit")];
  const system = read(keys, "geographicSystem");
  if (model === GEOCENTRIC) return undefined;
  if (model === GEOGRAPHIC || (!model && system && !read(keys, "projectedSystem"))) {
    const angular = readCode(keys, "angularUnit");
    const isDegrees = angular ? DEGREES.includes(angular) : !IN_GRADS.includes(system ?? 0);
    return isDegrees ? inDegrees(read(keys, "radius")) : undefined;
  }
  // Esri's name for Web Mercator has a code that does not fit in a key.
  const isNamed = /pseudo.mercator|web.mercator|mercator.auxiliary.sphere|popular.visuali/i.test(keys?.text ?? "");
  if (code ? isWebMercator(code) || (code > USER_DEFINED && isNamed) : isNamed) {
    return { projection: "web-mercator", unit: 1 };
  }
  if (isStretched(code ?? 0) || (!code && STRETCHED_METHODS.includes(read(keys, "method") ?? 0))) return undefined;
  if (!unitCode && !code) return read(keys, "method") ? { projection: "planar", unit: 1 } : guessGround(place);
  const unit = unitCode ? (UNITS[unitCode] ?? read(keys, "linearUnitSize")) : unitOfProjected(code ?? 0);
  return unit ? { projection: "planar", unit } : undefined;
}

/** The metres in a unit of height, where the keys say. */
export function heightUnitOf(keys: GeoKeys): number | undefined {
  const system = readCode(keys, "verticalSystem");
  return UNITS[read(keys, "verticalUnit") ?? 0] ?? (system && unitOfVertical(system));
}

/** Keys that say no more than how a grid measures the ground, for one that came with no system. */
export function keysFor({ projection, unit }: Ground): NonNullable<GeoKeys> {
  const unitCode = Object.keys(UNITS).find((code) => UNITS[Number(code)] === unit);
  const entries = {
    geographic: { [KEYS.model]: GEOGRAPHIC, [KEYS.geographicSystem]: USER_DEFINED, [KEYS.angularUnit]: 9102 },
    "web-mercator": { [KEYS.model]: 1, [KEYS.projectedSystem]: 3857 },
    planar: { [KEYS.linearUnit]: Number(unitCode ?? USER_DEFINED) },
  }[projection];
  const listed = Object.entries(entries).map(([key, value]) => [Number(key), 0, 1, value]);
  return { directory: [1, 1, 0, listed.length, ...listed.flat()], doubles: [], text: "" };
}
