import type { Georeference } from "./georeference.js";

/** What a map's values mean. */
export type Kind = "color" | "height" | "normal" | "data";

/** The axes on which a map wraps around. */
export type Tile = "none" | "x" | "y" | "xy";

/** Bits per sample in a file. 32 is float. */
export type Bits = 8 | 16 | 32;

/** The transfer curve of a colour. */
export type Space = "srgb" | "linear";

/** Where +X, +Y and +Z of a normal point. `opengl` is `right,up,near`; `directx` is `right,down,near`. */
export type Coords = "opengl" | "directx" | `${"right" | "left"},${"up" | "down"},${"near" | "far"}`;

/** A size in pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What the host knows of a map besides its pixels. A plugin states only what it changes. */
export interface Description extends Size {
  readonly kind: Kind;
  /** Normal maps only: the axes of the stored vectors. */
  readonly coords: Coords;
  /** Colour maps only: the transfer curve of the stored values. */
  readonly space: Space;
  readonly tile: Tile;
  /** The depth it is saved at by default. Never a limit on the maths. */
  readonly bits: Bits;
  /** Sprite sheets only: each cell of this size is processed as its own image. */
  readonly cell?: Size | undefined;
  /** Where it lies on the earth, if its file said so. */
  readonly georeference?: Georeference | undefined;
}

/** The sign of each axis of a coordinate system, against OpenGL's. */
export function axisSigns(coords: Coords): readonly [x: number, y: number, z: number] {
  if (coords === "directx") return [1, -1, 1];
  return [coords.includes("left") ? -1 : 1, coords.includes("down") ? -1 : 1, coords.includes("far") ? -1 : 1];
}

/** Whether a map that tiles as `tile` wraps along `axis`. */
export function wraps(tile: Tile, axis: "x" | "y"): boolean {
  return tile === axis || tile === "xy";
}
