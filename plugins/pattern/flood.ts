import { type FloatMap, wraps } from "texmill/sdk";

/** Pixels of one row, from `left` up to `right`. Across a wrap, they count on past the map's edge. */
export interface Span {
  readonly left: number;
  readonly right: number;
  readonly y: number;
}

export const modulo = (value: number, period: number): number => value - Math.floor(value / period) * period;

/**
 * Each region of 0.5 or more whose pixels touch by a side, in one piece even where it crosses a wrap.
 * No span crosses the map's edge. It clears the mask as it goes.
 */
export function* flood(mask: FloatMap): Generator<Span[]> {
  const { width, height, tile } = mask;
  const values = mask.channel(0);
  const [wrapX, wrapY] = [wraps(tile, "x"), wraps(tile, "y")];
  let spans: Span[] = [];

  /** Takes every span that meets these pixels, which lie within one copy of the map. */
  const take = (from: number, to: number, y: number) => {
    if (!wrapY && (y < 0 || y >= height)) return;
    const start = Math.floor(from / width) * width;
    if (!wrapX && start !== 0) return;
    const row = modulo(y, height) * width - start;
    const inside = (x: number) => (values[row + x] as number) >= 0.5;
    for (let x = from; x < to; x++) {
      if (!inside(x)) continue;
      let left = x;
      while (left > start && inside(left - 1)) left--;
      while (x < start + width && inside(x)) x++;
      values.fill(0, row + left, row + x);
      spans.push({ left, right: x, y });
    }
  };

  for (let at = 0; at < values.length; at++) {
    if (!((values[at] as number) >= 0.5)) continue;
    spans = [];
    take(at % width, (at % width) + 1, Math.floor(at / width));
    // The list grows while it is walked, and so is its own queue.
    for (const { left, right, y } of spans) {
      take(left, right, y - 1);
      take(left, right, y + 1);
      if (left % width === 0) take(left - 1, left, y);
      if (right % width === 0) take(right, right + 1, y);
    }
    yield spans;
  }
}
