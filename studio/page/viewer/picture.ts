// What can be read from a computed map's own samples.
import type { Description } from "../../protocol.js";

/** A computed map, as a preview delivers it. */
export interface Picture extends Description {
  readonly channels: number;
  readonly data: Uint8Array | Uint16Array | Float32Array;
  /** Its size over the full one: below 1 while a slider moves. The view does not jump when it changes. */
  readonly scale: number;
}

export const MATERIAL_SLOTS = ["normal", "color", "occlusion", "roughness", "metallic", "emission"] as const;
export type MaterialPictures = Readonly<Partial<Record<(typeof MATERIAL_SLOTS)[number], Picture>>>;

export const SLOTS = ["map", ...MATERIAL_SLOTS] as const;
export type Slot = (typeof SLOTS)[number];
/** Either `map`, or a material's maps. `height` only displaces a solid. */
export type Pictures = Readonly<Partial<Record<Slot | "height", Picture | undefined>>>;

/** The picture that sets the size, the cells and the tiling, as a plugin's first input does. */
export const leadOf = (pictures: Pictures) => SLOTS.map((slot) => pictures[slot]).find(Boolean);

export const hasAlpha = (picture: Picture | undefined) => picture !== undefined && picture.channels % 2 === 0;

export function channelNames({ channels, kind }: Picture): string[] {
  const names = channels < 3 ? ["Grey"] : kind === "normal" ? ["X", "Y", "Z"] : ["R", "G", "B"];
  return channels % 2 === 0 ? [...names, "A"] : names;
}

/** The sign of each stored axis against OpenGL's, as in the SDK, whose entry is too large for the page. */
export function axisSigns({ coords }: Picture): number[] {
  if (coords === "directx") return [1, -1, 1];
  return ["left", "down", "far"].map((word) => (coords.includes(word) ? -1 : 1));
}

/** The columns and rows of a sheet. */
export function gridOf({ width, height, cell }: Picture): [columns: number, rows: number] {
  return cell ? [Math.max(1, Math.round(width / cell.width)), Math.max(1, Math.round(height / cell.height))] : [1, 1];
}

type Range = readonly [low: number, high: number];
const stretches = new WeakMap<Picture["data"], Range | undefined>();
/** A filter's rounding can pass 0 or 1 by a hair, which is no reason to change how a map looks. */
const OVERSHOOT = 1e-3;

/** The values to show as black and white, for heights and data that leave 0..1. */
export function stretchOf({ data, channels, kind }: Picture): Range | undefined {
  if (!(data instanceof Float32Array) || kind === "color" || kind === "normal") return undefined;
  if (stretches.has(data)) return stretches.get(data);
  let low = Infinity;
  let high = -Infinity;
  for (let channel = 0; channel < (channels < 3 ? 1 : 3); channel++) {
    for (let index = channel; index < data.length; index += channels) {
      const value = data[index] as number;
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  const range = low < -OVERSHOOT || high > 1 + OVERSHOOT ? ([low, high] as const) : undefined;
  stretches.set(data, range);
  return range;
}

/** The stored samples at a place, where the map spans 0..1 with v down. */
export function samplesAt({ width, height, channels, data }: Picture, u: number, v: number): number[] {
  const pixel = Math.min(height - 1, Math.floor(v * height)) * width + Math.min(width - 1, Math.floor(u * width));
  return Array.from(data.subarray(pixel * channels, (pixel + 1) * channels));
}

/** The sample that means 1. */
export const unitOf = ({ data }: Picture) => (data instanceof Float32Array ? 1 : 256 ** data.BYTES_PER_ELEMENT - 1);
