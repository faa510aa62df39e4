// The brush, and a stroke of it in the notation of the `paint` plugin.
import type { Point, Size } from "./layout.js";

export const BRUSHES = {
  raise: "Raise",
  lower: "Lower",
  smooth: "Smooth",
  flatten: "Flatten",
  direction: "Direction",
  mask: "Mask",
  erase: "Erase",
};
export type BrushName = keyof typeof BRUSHES;

export interface Brush {
  readonly name: BrushName;
  /** The diameter, as a percentage of the map's width. */
  readonly size: number;
  /** Each brush keeps its own, since raising adds up and the others do not. */
  readonly strengths: Readonly<Record<BrushName, number>>;
  readonly hardness: number;
  /** For `direction`, in degrees. */
  readonly azimuth: number;
  readonly tilt: number;
  /** For `mask`: what it paints, and on which of a material's maps. */
  readonly value: number;
  readonly on: string | undefined;
}

export const DEFAULT_BRUSH: Brush = {
  name: "raise",
  size: 8,
  strengths: { raise: 0.4, lower: 0.4, smooth: 1, flatten: 1, direction: 1, mask: 1, erase: 1 },
  hardness: 0.2,
  azimuth: 90,
  tilt: 45,
  value: 1,
  on: undefined,
};

export const [LEAST_SIZE, MOST_SIZE] = [0.1, 100];
export const roundSize = (size: number) => Number(Math.min(MOST_SIZE, Math.max(LEAST_SIZE, size)).toPrecision(2));

/** A stroke that is under way. Each `write` replaces what the last one wrote. */
export interface OpenStroke {
  write(stroke: string): void;
  cancel(): void;
}

/** What takes the strokes. */
export interface Painter {
  /** Those that suit what is shown. */
  readonly brushes: readonly BrushName[];
  /** The maps of a material that `mask` can paint on. */
  readonly masks: readonly string[];
  begin(brush: Brush): OpenStroke | undefined;
}

/** The brush as it is, or with what the painter cannot do replaced. */
export function suited(brush: Brush, { brushes, masks }: Painter): Brush {
  const name = brushes.includes(brush.name) ? brush.name : DEFAULT_BRUSH.name;
  return { ...brush, name, on: masks.find((id) => id === brush.on) ?? masks[0] };
}

export interface Sample extends Point {
  readonly pressure: number;
}

/** Leaves out the samples that lie within `tolerance` of the line through the rest: Douglas and Peucker (1973). */
export function simplify(samples: readonly Sample[], radius: number, tolerance: number): Sample[] {
  const [first, last] = [samples[0], samples.at(-1)];
  if (!first || !last || samples.length < 3) return [...samples];
  const [dx, dy] = [last.x - first.x, last.y - first.y];
  let [farthest, most] = [0, tolerance];
  for (const [index, { x, y, pressure }] of samples.slice(0, -1).entries()) {
    const t = Math.min(1, Math.max(0, ((x - first.x) * dx + (y - first.y) * dy) / (dx * dx + dy * dy || 1)));
    const lighter = pressure - first.pressure - t * (last.pressure - first.pressure);
    const off = Math.hypot(x - first.x - t * dx, y - first.y - t * dy, (lighter * radius) / 2);
    if (off > most) [farthest, most] = [index, off];
  }
  if (farthest === 0) return [first, last];
  const before = simplify(samples.slice(0, farthest + 1), radius, tolerance);
  return [...before.slice(0, -1), ...simplify(samples.slice(farthest), radius, tolerance)];
}

/** The plugin refuses a point more than 8 maps away. */
const FARTHEST = 7;

/** `samples` are shares of a map of this size. They are written to a quarter of its pixel. */
export function writeStroke(brush: Brush, samples: readonly Sample[], { width, height }: Size): string {
  const { name, size, hardness, azimuth, tilt, value } = brush;
  const digits = Math.max(3, Math.ceil(Math.log10(4 * Math.max(width, height))));
  const place = (share: number) => Number(Math.min(FARTHEST, Math.max(-FARTHEST, share)).toFixed(digits));
  const own = name === "direction" ? [`azimuth=${azimuth}`, `tilt=${tilt}`] : name === "mask" ? [`value=${value}`] : [];
  const points = samples.map(({ x, y, pressure }) =>
    [place(x), place(y), ...(pressure < 1 ? [Number(pressure.toFixed(2))] : [])].join(),
  );
  return [name, `size=${size}%`, `strength=${brush.strengths[name]}`, `hardness=${hardness}`, ...own, ...points].join(
    " ",
  );
}
