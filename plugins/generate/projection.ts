import {
  cos,
  type Float,
  float,
  type PropValues,
  prop,
  type Size,
  sin,
  type Tile,
  type Vec3,
  vec3,
  wraps,
} from "texmill/sdk";
import { cubeDirections } from "./cube-map.js";

/** The properties that lay a map over a surface in space. */
export const projectionProps = {
  projection: prop.choice({
    choices: ["plane", "cylinder", "sphere", "cube"],
    default: "plane",
    group: "Projection",
    description:
      "The surface that the map covers. A cylinder and a sphere have radius 1; a sphere is equirectangular. " +
      "Cube is that sphere as a cube map: the faces +X, -X, +Y, -Y, +Z, -Z in reading order, on a map of 6:1, 1:6, 3:2 or 2:3.",
  }),
  bounds: prop.vector({
    length: 4,
    optional: true,
    min: -1e9,
    max: 1e9,
    group: "Projection",
    description:
      "The part of it to cover. Plane: x0,y0,x1,y1 from the top left, by default 0,0,1,1 on a square map. " +
      "Cylinder: angle0,height0,angle1,height1. Sphere: west,south,east,north. Angles are degrees. " +
      "By default a plane or cylinder is as tall as suits the map, and a sphere is whole, which suits a 2:1 map.",
  }),
};

/** A map's place in space. */
export interface Surface {
  /** The axes on which the map wraps. */
  readonly tile: Tile;
  /** A point on the surface, in double precision. */
  readonly origin: readonly [number, number, number];
  /** How far a point moves in x from the map's left edge to its right, and in y from its top to its bottom. */
  readonly span: readonly [number, number];
  /** The distance after which space must repeat along each axis for the map to wrap, or 0. */
  readonly period: readonly number[];
  /** The point at (`u`, `v`), less `origin`, which keeps its precision however small the bounds. */
  pointAt(u: Float, v: Float): Vec3;
}

const RADIANS = Math.PI / 180;

/** The sine and cosine of `start + change`, less those of `start`, without taking a small difference of large numbers. */
function turn(start: number, change: Float) {
  const half = change.mul(0.5);
  const [chord, middle] = [sin(half).mul(2), half.add(start)];
  return { sine: chord.mul(cos(middle)), cosine: chord.mul(sin(middle)).neg() };
}

function defaultBounds(projection: string, { width, height }: Size): readonly [number, number, number, number] {
  if (projection === "sphere") return [-180, -90, 180, 90];
  return projection === "cylinder" ? [-180, 0, 180, (2 * Math.PI * height) / width] : [0, 0, 1, height / width];
}

/** Works out where a map lies, and throws if its bounds or tiling make no sense there. */
export function surfaceOf({ projection, bounds }: PropValues<typeof projectionProps>, size: Size, tile: Tile): Surface {
  if (projection === "cube") {
    if (tile !== "none") throw new RangeError('A cube map joins along its faces, so it cannot tile. Leave "tile" out.');
    return { tile, origin: [0, 0, 0], span: [0, 0], period: [0, 0, 0], pointAt: cubeDirections(size) };
  }
  const [x0, y0, x1, y1] = bounds ?? defaultBounds(projection, size);
  if (x0 === x1 || y0 === y1) {
    throw new RangeError(`"bounds" is ${bounds}, which has no area. Give two opposite corners, as in 0,0,1,1.`);
  }
  const [across, down] = [x1 - x0, y1 - y0];
  const periodY = wraps(tile, "y") ? Math.abs(down) : 0;
  if (projection === "plane") {
    return {
      tile,
      origin: [x0, y0, 0],
      span: [across, down],
      period: [wraps(tile, "x") ? Math.abs(across) : 0, periodY, 0],
      pointAt: (u, v) => vec3(u.mul(across), v.mul(down), 0),
    };
  }

  const closed = Math.abs(across / 360 - Math.round(across / 360)) < 1e-9 && Math.abs(across) > 180;
  if (wraps(tile, "x") && !closed) {
    throw new RangeError(`A ${projection} tiles in x only if "bounds" spans 360 degrees, but it spans ${across}.`);
  }
  const west = (x0 % 360) * RADIANS;
  const [sinWest, cosWest] = [Math.sin(west), Math.cos(west)];
  const eastward = (u: Float) => turn(west, u.mul(across * RADIANS));
  if (projection === "cylinder") {
    return {
      tile: closed ? (periodY ? "xy" : "x") : tile,
      origin: [sinWest, y0, cosWest],
      span: [0, down],
      period: [0, periodY, 0],
      pointAt(u, v) {
        const { sine, cosine } = eastward(u);
        return vec3(sine, v.mul(down), cosine);
      },
    };
  }

  if (periodY) throw new RangeError('A sphere ends at its poles, so it cannot tile in y. Leave "tile" out.');
  if (Math.max(Math.abs(y0), Math.abs(y1)) > 90) {
    throw new RangeError(`"bounds" is ${bounds}, but latitudes end at 90. The order is west,south,east,north.`);
  }
  const north = Math.max(y0, y1) * RADIANS;
  const [sinNorth, cosNorth] = [Math.sin(north), Math.cos(north)];
  return {
    tile: closed ? "x" : "none",
    origin: [cosNorth * sinWest, sinNorth, cosNorth * cosWest],
    span: [0, 0],
    period: [0, 0, 0],
    pointAt(u, v) {
      const [longitude, latitude] = [eastward(u), turn(north, v.mul(-Math.abs(down) * RADIANS))];
      const radius = float(cosNorth).add(latitude.cosine);
      return vec3(
        longitude.sine.mul(radius).add(latitude.cosine.mul(sinWest)),
        latitude.sine,
        longitude.cosine.mul(radius).add(latitude.cosine.mul(cosWest)),
      );
    },
  };
}
