// How much of each pixel a stroke covers. It comes from the distance to the path, and not from dabs along it, so it
// depends neither on the map's size nor on how often the pen was sampled.
import { type Size, type Tile, wraps } from "texmill/sdk";

/** A stroke in pixels of the map. */
export interface Trace {
  readonly points: readonly { readonly x: number; readonly y: number; readonly pressure: number }[];
  readonly radius: number;
  readonly hardness: number;
}

/** A window on the map, around a stroke. It may lie across a seam. */
export interface Footprint extends Size {
  /** The axes on which it goes all the way round. */
  readonly tile: Tile;
  readonly coverage: Float32Array;
  /** The map's column for each of its own, and the index of the first pixel of the map's row for each of its rows. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

type Point = Trace["points"][number];

interface Span {
  readonly first: number;
  readonly count: number;
  readonly loops: boolean;
}

const modulo = (value: number, by: number) => ((value % by) + by) % by;
const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

function spanOf(places: readonly number[], reach: number, side: number, wrap: boolean): Span {
  const first = Math.floor(places.reduce((a, b) => Math.min(a, b)) - reach);
  const end = Math.ceil(places.reduce((a, b) => Math.max(a, b)) + reach);
  if (wrap) return { first, count: Math.min(side, end - first), loops: end - first >= side };
  return { first: Math.max(0, first), count: Math.min(side, end) - Math.max(0, first), loops: false };
}

/** The pixels whose centres lie between two places, counted from a span's first. */
function within({ first, count, loops }: Span, from: number, to: number): [number, number] {
  const [low, high] = [Math.ceil(from - 0.5) - first, Math.floor(to - 0.5) - first];
  return loops ? [low, high] : [Math.max(0, low), Math.min(count - 1, high)];
}

/**
 * Presses a paraboloid along a segment, and keeps its greatest depth: `reach² - distance² - lift`. A lighter pen lifts
 * the tip, which narrows and weakens the mark. The lift is linear along the segment, so the deepest place has a closed form.
 */
function press(depths: Float32Array, across: Span, down: Span, from: Point, to: Point, reach: number): void {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const lift = (reach * (1 - from.pressure)) ** 2;
  const rise = (reach * (1 - to.pressure)) ** 2 - lift;
  const perLength = 1 / Math.max(dx * dx + dy * dy, 1e-12);
  const [top, bottom] = within(down, Math.min(from.y, to.y) - reach, Math.max(from.y, to.y) + reach);
  for (let row = top; row <= bottom; row++) {
    const y = down.first + row + 0.5 - from.y;
    // Only a part of a long slanting segment is near this row.
    const [a, b] = dy === 0 ? [0, dx] : [dx * clamp((y - reach) / dy, 0, 1), dx * clamp((y + reach) / dy, 0, 1)];
    const [left, right] = within(across, from.x + Math.min(a, b) - reach, from.x + Math.max(a, b) + reach);
    const start = modulo(row, down.count) * across.count;
    for (let column = left, own = modulo(left, across.count); column <= right; column++) {
      const x = across.first + column + 0.5 - from.x;
      const t = clamp((x * dx + y * dy - rise / 2) * perLength, 0, 1);
      const offX = x - t * dx;
      const offY = y - t * dy;
      const depth = reach * reach - offX * offX - offY * offY - lift - t * rise;
      if (depth > (depths[start + own] as number)) depths[start + own] = depth;
      if (++own === across.count) own = 0;
    }
  }
}

/** Nothing, where the stroke misses the map. The window has `margin` pixels to spare on each side. */
export function footprintOf(trace: Trace, map: Size & { readonly tile: Tile }, margin: number): Footprint | undefined {
  const { points, radius, hardness } = trace;
  // An edge is at least a pixel wide, so that a hard brush is anti-aliased.
  const edge = Math.max(1, radius * (1 - hardness));
  const reach = (radius * (1 + hardness) + edge) / 2;
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const across = spanOf(xs, reach + margin, map.width, wraps(map.tile, "x"));
  const down = spanOf(ys, reach + margin, map.height, wraps(map.tile, "y"));
  if (across.count <= 0 || down.count <= 0) return undefined;

  const coverage = new Float32Array(across.count * down.count);
  for (let index = Math.min(1, points.length - 1); index < points.length; index++)
    press(coverage, across, down, points[Math.max(0, index - 1)] as Point, points[index] as Point, reach);
  // A brush thinner than a pixel fades, as it would if a larger map were shrunk.
  const most = Math.min(1, 2 * radius);
  for (let at = 0; at < coverage.length; at++) {
    const depth = coverage[at] as number;
    if (depth === 0) continue;
    const inside = Math.min(1, (reach - Math.sqrt(Math.max(0, reach * reach - depth))) / edge);
    coverage[at] = most * inside * inside * (3 - 2 * inside);
  }
  return {
    width: across.count,
    height: down.count,
    tile: (`${across.loops ? "x" : ""}${down.loops ? "y" : ""}` || "none") as Tile,
    coverage,
    columns: new Int32Array(across.count).map((_, column) => modulo(across.first + column, map.width)),
    rows: new Int32Array(down.count).map((_, row) => modulo(down.first + row, map.height) * map.width),
  };
}
