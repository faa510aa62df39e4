// The light, in the terms of the `lit` plugin, and where its handle stands.
// biome-ignore lint/style/noRestrictedImports: the SDK's entry would bring its WebAssembly into the page.
import { srgbToLinear } from "../../../sdk/kernel/color.js";
import { clamp } from "../controls/notation.js";
import type { Point, Rect } from "./layout.js";

export { srgbToLinear };

export interface Light {
  readonly type: "directional" | "point";
  /** Degrees: 0 is from the right, 90 from the top. */
  readonly azimuth: number;
  /** Degrees: 90 is overhead. */
  readonly elevation: number;
  /** A point light's place: the map spans 0..1 with v down, and the height is in map widths. */
  readonly u: number;
  readonly v: number;
  readonly height: number;
  /** As `#rrggbb`, in sRGB. */
  readonly color: string;
  readonly intensity: number;
  readonly ambient: number;
  readonly specular: number;
  readonly shininess: number;
}

/** The defaults of the `lit` plugin. */
export const DEFAULT_LIGHT: Light = {
  type: "directional",
  azimuth: 135,
  elevation: 45,
  u: 0.3,
  v: 0.3,
  height: 0.4,
  color: "#ffffff",
  intensity: 1,
  ambient: 0.08,
  specular: 0.25,
  shininess: 32,
};

export const PRESETS: Readonly<Record<string, Light>> = {
  Studio: DEFAULT_LIGHT,
  Raking: { ...DEFAULT_LIGHT, azimuth: 160, elevation: 15, intensity: 2, ambient: 0.03 },
  Noon: { ...DEFAULT_LIGHT, azimuth: 90, elevation: 70, ambient: 0.15 },
  Sunset: { ...DEFAULT_LIGHT, azimuth: 20, elevation: 20, color: "#ffb877", intensity: 2.2, ambient: 0.06 },
  Moonlight: { ...DEFAULT_LIGHT, azimuth: 60, elevation: 35, color: "#9db8ff", intensity: 0.9, ambient: 0.02 },
  Lamp: { ...DEFAULT_LIGHT, type: "point" },
  Torch: { ...DEFAULT_LIGHT, type: "point", v: 0.45, height: 0.2, color: "#ffb066", intensity: 2.2, ambient: 0.02 },
};

const RADIANS = Math.PI / 180;

/** The unit vector towards a directional light, in OpenGL axes. */
export function directionOf({ azimuth, elevation }: Light): number[] {
  const [around, up] = [azimuth * RADIANS, elevation * RADIANS];
  return [Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up)];
}

/** Its linear colour, times its intensity. */
export function radianceOf({ color, intensity }: Light): number[] {
  return [1, 3, 5].map((at) => intensity * srgbToLinear(Number.parseInt(color.slice(at, at + 2), 16) / 255));
}

/** The sky as seen from above: overhead at its centre, and the horizon at its rim. */
export interface Dome extends Point {
  readonly radius: number;
}

export function handleOf(light: Light, dome: Dome, map: Rect): Point {
  if (light.type === "point") return { x: map.x + light.u * map.width, y: map.y + light.v * map.height };
  const [reach, around] = [dome.radius * Math.sqrt(1 - light.elevation / 90), light.azimuth * RADIANS];
  return { x: dome.x + reach * Math.cos(around), y: dome.y - reach * Math.sin(around) };
}

export function placeLight(light: Light, { x, y }: Point, dome: Dome, map: Rect): Light {
  if (light.type === "point") return { ...light, u: (x - map.x) / map.width, v: (y - map.y) / map.height };
  const azimuth = Math.round(Math.atan2(dome.y - y, x - dome.x) / RADIANS + 360) % 360;
  const elevation = Math.round(90 * Math.max(0, 1 - (Math.hypot(x - dome.x, y - dome.y) / dome.radius) ** 2));
  return { ...light, azimuth, elevation };
}

/** Steps to the right and down: a point light moves that way, and a directional one turns clockwise and sinks. */
export function nudgeLight(light: Light, { x, y }: Point): Light {
  if (light.type === "point") return { ...light, u: light.u + x / 100, v: light.v + y / 100 };
  return { ...light, azimuth: (light.azimuth - x + 360) % 360, elevation: clamp(light.elevation - y, 0, 90) };
}

export function describeLight({ type, azimuth, elevation, u, v, height }: Light): string {
  if (type === "point") return `position ${[u, v, height].map((value) => value.toFixed(2)).join(", ")}`;
  return `azimuth ${azimuth}°, elevation ${elevation}°`;
}
