// All that a renderer needs for one frame, and the part of it that surface.glsl reads.
import { clamp } from "../controls/notation.js";
import type { Orbit, Rect, Shape, Size } from "./layout.js";
import { type Light, radianceOf } from "./light.js";
import { axisSigns, gridOf, hasAlpha, leadOf, type Picture, type Pictures, SLOTS, stretchOf } from "./picture.js";

export interface Surroundings {
  /** A generated one's name, or a panorama. */
  readonly source: "studio" | "sky" | Picture;
  readonly brightness: number;
  /** In degrees. */
  readonly turn: number;
}

/** What only the 3D view has. */
export interface Staging {
  readonly shape: Shape;
  readonly orbit: Orbit;
  /** Those of the user's mesh, once they are loaded. */
  readonly corners: Float32Array | undefined;
  readonly surroundings: Surroundings | undefined;
  /** As a percentage of the map's width. */
  readonly displacement: number;
}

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
  readonly solid: Staging | undefined;
  /** The finest mipmap to show, counted from the map's full size. */
  readonly mipmap?: number | undefined;
  /** Whether the flat view's metals have something to reflect. */
  readonly reflects?: boolean;
  /** What is shown in place of `pictures`, up to a share of the stage's width. */
  readonly before?: { readonly pictures: Pictures; readonly split: number } | undefined;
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

/** A band of the stage, and what is drawn in it. */
export interface Side {
  readonly name: string;
  readonly pictures: Pictures;
  readonly lead: Picture;
  readonly left: number;
  readonly right: number;
}

export function sidesOf({ pictures, before, stage }: Scene): Side[] {
  const split = before && leadOf(before.pictures) ? Math.round(before.split * stage.width) : 0;
  return [
    { name: "before", pictures: before?.pictures ?? {}, left: 0, right: split },
    { name: "after", pictures, left: split, right: stage.width },
  ].flatMap((side) => {
    const lead = leadOf(side.pictures);
    return lead && side.right > side.left ? { ...side, lead } : [];
  });
}

/** The share of the map's width that a texel of the finest mipmap shown covers; 0 for no limit. */
export const footprintOf = ({ mipmap }: Scene, lead: Picture) => (mipmap ? (2 ** mipmap * lead.scale) / lead.width : 0);

const isSrgb = (picture: Picture | undefined) =>
  picture !== undefined && (picture.kind === "color" ? picture.space === "srgb" : picture.bits !== 32);

/** The lines that fit surface.glsl to these pictures. */
export function definesOf(pictures: Pictures, light: Light): string {
  const { map, color } = pictures;
  const numbers = {
    ...Object.fromEntries(SLOTS.map((slot) => [`${slot}Channels`, pictures[slot]?.channels ?? 0])),
    mapIsLinear: map?.kind === "color" && map.space === "linear",
    colorIsSrgb: isSrgb(color),
    emissionIsSrgb: isSrgb(pictures.emission),
    isPoint: !map && light.type === "point",
  };
  const flags = { LIT: !map, ALPHA: [map, pictures.normal, color].some(hasAlpha) };
  return [
    ...Object.entries(numbers).map(([name, value]) => `#define ${name} ${Number(value)}.0\n`),
    ...Object.entries(flags).map(([name, set]) => (set ? `#define ${name}\n` : "")),
  ].join("");
}

export function surfaceUniforms({ light, channel, cell }: Scene, { map, normal }: Pictures, lead: Picture): Uniforms {
  const { x, y, width, height } = windowOf(lead, cell);
  const [low, high] = (map && stretchOf(map)) ?? [0, 1];
  const alphaAlone = map !== undefined && hasAlpha(map) && channel === map.channels - 1;
  return {
    shown: [x, y, width, height],
    cellInset: cell === undefined ? [0, 0] : [0.5 / lead.width, 0.5 / lead.height],
    soloChannel: alphaAlone ? 3 : (channel ?? -1),
    stretch: high > low ? [low, high - low] : [low - 0.5, 1],
    axisSigns: normal ? axisSigns(normal) : [1, 1, 1],
    radiance: radianceOf(light),
    ambient: light.ambient,
    specular: light.specular,
    shininess: light.shininess,
  };
}

/** The browser enlarges a canvas by at most this, beyond which its own pixels would show. */
const LEAST_DENSITY = 0.5;

/**
 * The part of the stage that the canvas must cover, and the scene to draw on it. A draft gets a canvas of no more than
 * its own extent and pixels, which the browser enlarges: both shading and compositing cost by the pixel.
 */
export function framed(scene: Scene): [frame: Rect, scene: Scene] {
  const { stage, rect, repeat, cell, before } = scene;
  const lead = leadOf(scene.pictures);
  if (!lead || lead.scale === 1 || scene.solid) return [{ x: 0, y: 0, ...stage }, scene];
  const [x, y] = [Math.max(0, rect.x), Math.max(0, rect.y)];
  const [right, bottom] = [Math.min(stage.width, rect.x + rect.width), Math.min(stage.height, rect.y + rect.height)];
  const frame = { x, y, width: Math.max(1, Math.round(right - x)), height: Math.max(1, Math.round(bottom - y)) };
  const density = clamp((lead.width * windowOf(lead, cell).width * repeat) / rect.width, LEAST_DENSITY, 1);
  const [width, height] = [Math.round(frame.width * density), Math.round(frame.height * density)];
  const [across, down] = [width / frame.width, height / frame.height];
  const drawn = {
    ...scene,
    stage: { width, height },
    rect: { x: (rect.x - x) * across, y: (rect.y - y) * down, width: rect.width * across, height: rect.height * down },
    checker: scene.checker * across,
    before: before && { ...before, split: clamp((before.split * stage.width - x) / frame.width, 0, 1) },
  };
  return [frame, drawn];
}
