import { random, type Size, type Tile, wraps } from "texmill/sdk";
import { modulo } from "./flood.js";

/** A place for a copy, in pixels. */
export interface Site {
  readonly x: number;
  readonly y: number;
}

/** The sites, and the room that each has to itself. */
export interface Layout {
  readonly sites: readonly Site[];
  readonly cell: Size;
}

interface Options {
  readonly size: Size;
  readonly tile: Tile;
  readonly seed: number;
  readonly count: number;
  readonly columns: number | undefined;
  readonly rows: number | undefined;
  readonly offset: number;
}

/** Random discs jam at a distance of 0.83 spacings, so nearly all of them still find a place at this one. */
const CLEARANCE = 0.78;
const CANDIDATES = 48;

const spacingOf = ({ size, count }: Options) => Math.sqrt((size.width * size.height) / count);

const dart = ({ size, seed }: Options, index: number, attempt: number): Site => ({
  x: random(seed, index, attempt, 0) * size.width,
  y: random(seed, index, attempt, 1) * size.height,
});

function grid(options: Options): Layout {
  const { size, count, offset } = options;
  const whole = (value: number) => Math.max(1, Math.min(count, Math.round(value)));
  const columns = options.columns ?? whole(options.rows ? count / options.rows : size.width / spacingOf(options));
  const rows = options.rows ?? whole(count / columns);
  const cell = { width: size.width / columns, height: size.height / rows };
  const sites = Array.from({ length: columns * rows }, (_, index) => {
    const row = Math.floor(index / columns);
    return { x: modulo((index % columns) + 0.5 + row * offset, columns) * cell.width, y: (row + 0.5) * cell.height };
  });
  return { sites, cell };
}

function anywhere(options: Options): Layout {
  const sites = Array.from({ length: options.count }, (_, index) => dart(options, index, 0));
  return { sites, cell: { width: spacingOf(options), height: spacingOf(options) } };
}

/** Mitchell's best candidate, which unlike plain dart throwing always reaches the count. */
function even(options: Options): Layout {
  const {
    size: { width, height },
    count,
    tile,
  } = options;
  const spacing = spacingOf(options);
  const enough = (CLEARANCE * spacing) ** 2;
  const [wrapX, wrapY] = [wraps(tile, "x"), wraps(tile, "y")];
  // Buckets are at least a spacing wide, so the nine around a site hold all that is too near.
  const [columns, rows] = [Math.max(1, Math.floor(width / spacing)), Math.max(1, Math.floor(height / spacing))];
  const buckets = Array.from({ length: columns * rows }, (): Site[] => []);
  const bucketAt = ({ x, y }: Site, right = 0, down = 0) =>
    buckets[
      modulo(Math.floor((y / height) * rows) + down, rows) * columns +
        modulo(Math.floor((x / width) * columns) + right, columns)
    ] as Site[];
  const apart = (gap: number, side: number, wrap: boolean) =>
    wrap ? Math.min(Math.abs(gap), side - Math.abs(gap)) : gap;
  const roomAt = (site: Site) => {
    let room = enough;
    for (let near = 0; near < 9; near++) {
      for (const { x, y } of bucketAt(site, (near % 3) - 1, Math.floor(near / 3) - 1)) {
        room = Math.min(room, apart(x - site.x, width, wrapX) ** 2 + apart(y - site.y, height, wrapY) ** 2);
      }
    }
    return room;
  };

  const sites = Array.from({ length: count }, (_, index) => {
    let [best, most] = [{ x: 0, y: 0 }, -1];
    for (let attempt = 0; attempt < CANDIDATES && most < enough; attempt++) {
      const site = dart(options, index, attempt);
      const room = roomAt(site);
      if (room > most) [best, most] = [site, room];
    }
    bucketAt(best).push(best);
    return best;
  });
  return { sites, cell: { width: spacing, height: spacing } };
}

export const layouts = { random: anywhere, even, grid };
