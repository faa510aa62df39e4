// All that a renderer needs for one frame, and the part of it that surface.glsl reads.
import type { Orbit, Rect, Shape, Size } from "./layout.js";
import { type Light, radianceOf } from "./light.js";
import { axisSigns, gridOf, hasAlpha, type Picture, type Pictures, SLOTS, stretchOf } from "./picture.js";

export interface Scene {
  readonly pictures: Pictures;
  readonly light: Light;
  /** The one channel of `map` to show. */
  readonly channel: number | undefined;
  /** The one cell of a sheet to show, counted along the rows. */
  readonly cell: number | undefined;
  /** Copies along each axis. */
  readonly repeat: number;
  readonly crisp: boolean;
  /** In device pixels, as are `rect` and `checker`. */
  readonly stage: Size;
  /** Where the flat view lies, with all its copies. */
  readonly rect: Rect;
  /** The side of a square under alpha. */
  readonly checker: number;
  /** None for the flat view. */
  readonly solid: { readonly shape: Shape; readonly orbit: Orbit } | undefined;
}

export interface Renderer {
  draw(scene: Scene): void;
  dispose(): void;
}

export type Uniforms = Record<string, number | number[]>;

/** The part of the map that is shown, where the whole spans 0..1. */
export function windowOf(lead: Picture, cell: number | undefined): Rect {
  if (cell === undefined) return { x: 0, y: 0, width: 1, height: 1 };
  const [columns, rows] = gridOf(lead);
  return { x: (cell % columns) / columns, y: Math.floor(cell / columns) / rows, width: 1 / columns, height: 1 / rows };
}

export function surfaceUniforms({ pictures, light, channel, cell }: Scene, lead: Picture): Uniforms {
  const { map, normal, color } = pictures;
  const { x, y, width, height } = windowOf(lead, cell);
  const [low, high] = (map && stretchOf(map)) ?? [0, 1];
  const alphaAlone = map !== undefined && hasAlpha(map) && channel === map.channels - 1;
  const colorIsSrgb = color && (color.kind === "color" ? color.space === "srgb" : color.bits !== 32);
  return {
    ...Object.fromEntries(SLOTS.map((slot) => [`${slot}Channels`, pictures[slot]?.channels ?? 0])),
    shown: [x, y, width, height],
    cellInset: cell === undefined ? [0, 0] : [0.5 / lead.width, 0.5 / lead.height],
    soloChannel: alphaAlone ? 3 : (channel ?? -1),
    stretch: high > low ? [low, high - low] : [low - 0.5, 1],
    mapIsLinear: Number(map?.kind === "color" && map.space === "linear"),
    colorIsSrgb: Number(colorIsSrgb ?? false),
    axisSigns: normal ? axisSigns(normal) : [1, 1, 1],
    isPoint: Number(light.type === "point"),
    radiance: radianceOf(light),
    ambient: light.ambient,
    specular: light.specular,
    shininess: light.shininess,
  };
}
