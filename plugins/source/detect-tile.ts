import type { Tile } from "texmill/sdk";
import type { Pixels } from "./pixels.js";

const MOST_POINTS = 1024;
/** How many lines in from each edge count as its neighbourhood: one JPEG block. */
const NEAR_LINES = 8;
const FAR_PAIRS = 8;

/**
 * Across a seam, opposite edges are as unlike as any two distant lines. Where a map wraps, they are about as alike
 * as neighbours. The step across the wrap is placed between those two.
 */
function wrapsAlong(pixels: Pixels, axis: "x" | "y"): boolean {
  const [count, length] = axis === "x" ? [pixels.width, pixels.height] : [pixels.height, pixels.width];
  if (count < 4) return false;
  const points = Math.min(length, MOST_POINTS);
  const read = (line: number, point: number, channel: number) => {
    const along = Math.floor((point * length) / points);
    const [x, y] = axis === "x" ? [line, along] : [along, line];
    return channel < 0 ? pixels.alphaAt(x, y) : pixels.at(x, y, channel) * pixels.alphaAt(x, y);
  };
  const mean = (term: (point: number) => number) => {
    let sum = 0;
    for (let point = 0; point < points; point++) sum += term(point);
    return sum / points;
  };
  const step = (a: number, b: number) =>
    mean((point) => {
      let sum = 0;
      for (let channel = -1; channel < pixels.colors; channel++)
        sum += Math.abs(read(a, point, channel) - read(b, point, channel));
      return sum;
    });

  // A sprite's clear margins match, but it is not meant to tile.
  if (mean((point) => read(0, point, -1) + read(count - 1, point, -1)) < 0.5) return false;
  const lines = Array.from({ length: Math.min(NEAR_LINES, count >> 1) }, (_, line) => line);
  const near = Math.max(...lines.flatMap((line) => [step(line, line + 1), step(count - 2 - line, count - 1 - line)]));
  const distant = Array.from({ length: FAR_PAIRS }, (_, pair) => Math.floor(((pair + 0.5) / FAR_PAIRS) * count));
  const far =
    distant.reduce((sum, line) => sum + step(line, (line + Math.floor(0.382 * count)) % count), 0) / FAR_PAIRS;
  return step(0, count - 1) <= Math.max(1.25 * near + 1e-6, Math.min(2 * near, near + 0.4 * (far - near)));
}

export function detectTile(pixels: Pixels): Tile {
  return ((["x", "y"] as const).filter((axis) => wrapsAlong(pixels, axis)).join("") || "none") as Tile;
}
