import type { Size, Task } from "texmill/sdk";

/** A pattern at about the size that it is drawn at. `values` are already multiplied by `cover`. */
export interface Brush extends Size {
  readonly values: Float32Array;
  readonly cover: Float32Array;
}

/** One drawing of a copy. Lengths are in pixels, and the angle is in radians, anticlockwise. */
export type Stamp = [
  x: number,
  y: number,
  width: number,
  height: number,
  angle: number,
  level: number,
  label: number,
  brush: number,
];
export const STAMP_LENGTH: Stamp["length"] = 8;

interface Canvas {
  readonly width: number;
  readonly heights: Float32Array;
  readonly labels: Float32Array | undefined;
  /** In the order of drawing, end to end. */
  readonly stamps: Float32Array;
  readonly brushes: readonly Brush[];
  readonly mode: "max" | "add" | "over";
}

/** How far a turned rectangle and its soft edge reach from its centre, along x. For y, swap its sides. */
export const reachOf = (width: number, height: number, angle: number): number =>
  ((width + 1) * Math.abs(Math.cos(angle)) + (height + 1) * Math.abs(Math.sin(angle))) / 2;

/** The share of a pixel that a bar covers, whose middle is `offset` away. */
const overlap = (offset: number, length: number) => Math.min((length + 1) / 2 - Math.abs(offset), length, 1);

/** A bilinear read, where the first pixel's centre is at 0. */
function read(plane: Float32Array, { width, height }: Size, atX: number, atY: number): number {
  const x = Math.max(0, Math.min(atX, width - 1));
  const y = Math.max(0, Math.min(atY, height - 1));
  const partX = x - (x | 0);
  const partY = y - (y | 0);
  const above = (y | 0) * width + (x | 0);
  const below = partY > 0 ? above + width : above;
  const right = partX > 0 ? 1 : 0;
  const upper = (plane[above] as number) * (1 - partX) + (plane[above + right] as number) * partX;
  const lower = (plane[below] as number) * (1 - partX) + (plane[below + right] as number) * partX;
  return upper * (1 - partY) + lower * partY;
}

/** Draws every stamp's part of some rows. */
export const stampRows: Task<Canvas> = ({ width: columns, heights, labels, stamps, brushes, mode }, from, to) => {
  // In a sum, the label is that of the copy that adds the most.
  const greatest = new Float32Array(mode === "add" && labels ? (to - from) * columns : 0);
  for (let start = 0; start < stamps.length; start += STAMP_LENGTH) {
    const roughReach = ((stamps[start + 2] as number) + (stamps[start + 3] as number)) / 2 + 1;
    if ((stamps[start + 1] as number) + roughReach < from || (stamps[start + 1] as number) - roughReach > to) continue;
    const [centerX, centerY, width, height, angle, level, label, index] = [
      ...stamps.subarray(start, start + STAMP_LENGTH),
    ] as Stamp;
    const brush = brushes[index] as Brush;
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const reach = reachOf(height, width, angle);
    // Each pair of sides crosses a row in a strip. Walking only where both do keeps long, thin copies cheap.
    const [leanA, halfA] = [sine / cosine, (width + 1) / 2 / Math.abs(cosine)];
    const [leanB, halfB] = [-cosine / (sine || 1e-12), (height + 1) / 2 / Math.abs(sine || 1e-12)];

    for (let y = Math.max(from, Math.floor(centerY - reach)); y < Math.min(to, centerY + reach); y++) {
      const dy = y + 0.5 - centerY;
      const left = Math.max(0, Math.floor(centerX + Math.max(dy * leanA - halfA, dy * leanB - halfB)));
      const right = Math.min(columns, centerX + Math.min(dy * leanA + halfA, dy * leanB + halfB));
      for (let x = left; x < right; x++) {
        const across = (x + 0.5 - centerX) * cosine - dy * sine;
        const down = (x + 0.5 - centerX) * sine + dy * cosine;
        const inside = Math.max(0, overlap(across, width)) * overlap(down, height);
        if (inside <= 0) continue;
        const brushX = (across / width + 0.5) * brush.width - 0.5;
        const brushY = (down / height + 0.5) * brush.height - 0.5;
        const value = read(brush.values, brush, brushX, brushY) * inside * level;
        const at = y * columns + x;
        const below = heights[at] as number;
        let shows = value > below;
        if (mode === "over") {
          const cover = read(brush.cover, brush, brushX, brushY) * inside;
          heights[at] = value + below * (1 - cover);
          shows = cover >= 0.5 || (cover > 0 && below === 0);
        } else if (mode === "add") {
          heights[at] = below + value;
          shows = labels !== undefined && value > (greatest[at - from * columns] as number);
          if (shows) greatest[at - from * columns] = value;
        } else if (shows) heights[at] = value;
        if (shows && labels) labels[at] = label;
      }
    }
  }
};
