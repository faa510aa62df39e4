import type { Description, Georeference, Size } from "texmill/sdk";

type Point = readonly [x: number, y: number];

/** The place of a result whose point (`x`, `y`) shows `from(x, y)` of the source, in pixels from their corners. */
export function reframe(
  source: Description,
  { width, height }: Size,
  from: (x: number, y: number) => Point,
): Georeference | false {
  const place = source.georeference;
  if (!place) return false;
  const [left, xPerColumn, xPerRow, top, yPerColumn, yPerRow] = place.transform;
  const onGround = ([x, y]: Point): Point => {
    const [column, row] = [x * (place.width / source.width), y * (place.height / source.height)];
    return [column * xPerColumn + row * xPerRow, column * yPerColumn + row * yPerRow];
  };
  const corner = from(0, 0);
  const stepTo = ([x, y]: Point) => onGround([x - corner[0], y - corner[1]]);
  const [shift, across, down] = [onGround(corner), stepTo(from(1, 0)), stepTo(from(0, 1))];
  const transform = [left + shift[0], across[0], down[0], top + shift[1], across[1], down[1]] as const;
  return { ...place, width, height, transform };
}
