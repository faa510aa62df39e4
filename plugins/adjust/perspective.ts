import { definePlugin, type Float, float, input, loop, prop, type Size, type Vec2, vec2, vec3 } from "texmill/sdk";
import { filterProp, sampleAt } from "./sample.js";

type Point = readonly [x: number, y: number];
type Corners = readonly [topLeft: Point, topRight: Point, bottomRight: Point, bottomLeft: Point];

/** A phone's main camera, as its focal length over the photo's longer side. */
const USUAL_FOCAL_LENGTH = 0.8;
const MOST_TAPS = 12;

const corner = (name: string, x: number, y: number) =>
  prop.vector({
    length: 2,
    default: [x, y],
    min: -10,
    max: 10,
    slider: [0, 1],
    description: `Where the rectangle's ${name} corner is, as x,y in shares of the photo's width and height.`,
  });

const props = {
  topLeft: corner("top left", 0, 0),
  topRight: corner("top right", 1, 0),
  bottomRight: corner("bottom right", 1, 1),
  bottomLeft: corner("bottom left", 0, 1),
  size: prop.size({
    optional: true,
    description: "Default: the rectangle's true shape, with about as many pixels as it has in the photo.",
  }),
  filter: filterProp,
};

const cross = (a: Point, b: Point, c: Point) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/**
 * The map from the unit square, as Heckbert's "Fundamentals of texture mapping" (1989) gives it. A place is
 * `(origin + u * across + v * down)`, over its third part, in pixels from the photo's centre.
 */
function homography(
  { width, height }: Size,
  given: Readonly<Record<"topLeft" | "topRight" | "bottomRight" | "bottomLeft", Point>>,
) {
  const inPixels = ([x, y]: Point): Point => [(x - 0.5) * width, (y - 0.5) * height];
  const [a, b, c, d]: Corners = [
    inPixels(given.topLeft),
    inPixels(given.topRight),
    inPixels(given.bottomRight),
    inPixels(given.bottomLeft),
  ];
  const turns = [cross(d, a, b), cross(a, b, c), cross(b, c, d), cross(c, d, a)] as const;
  if (!turns.every((turn) => turn > 0))
    throw new RangeError(
      "Its corners must run clockwise from the top left, and enclose a shape with no dent. Check their order.",
    );
  // Each corner's depth, against the first's.
  const [right, below] = [turns[3] / turns[2], turns[1] / turns[2]];
  const edge = (to: Point, depth: number) => [depth * to[0] - a[0], depth * to[1] - a[1], depth - 1] as const;
  return { origin: a, across: edge(b, right), down: edge(d, below), area: (turns[0] + turns[2]) / 2 };
}

/** Its sides are at right angles in space, which gives the focal length: Zhang and He, "Whiteboard scanning" (2007). */
function trueSize(photo: Size, { across, down, area }: ReturnType<typeof homography>): Size {
  const side = Math.max(photo.width, photo.height);
  const found = Math.sqrt(-(across[0] * down[0] + across[1] * down[1]) / (across[2] * down[2])) / side;
  // Where two sides are nearly parallel, it could be anything.
  const isSure = Math.min(Math.abs(across[2]), Math.abs(down[2])) > 0.03 && found > 0.3 && found < 5;
  const length = ([x, y, depth]: readonly [number, number, number]) =>
    Math.hypot(x, y, depth * side * (isSure ? found : USUAL_FOCAL_LENGTH));
  const aspect = length(across) / length(down);
  return {
    width: Math.max(1, Math.round(Math.sqrt(area * aspect))),
    height: Math.max(1, Math.round(Math.sqrt(area / aspect))),
  };
}

export default definePlugin({
  id: "perspective",
  version: 1,
  description: "Crops a photo to four corners, and makes that rectangle square to the view.",
  family: "adjust",
  example: "color.png perspective topLeft=0.2,0.1 topRight=0.85,0.2 bottomRight=0.95,0.9 bottomLeft=0.05,0.8",
  inputs: { source: input.color({ description: "The photo." }) },
  props,
  output({ inputs: { source }, props }) {
    const shape = homography(source, props);
    return { ...(props.size ?? trueSize(source, shape)), tile: "none", georeference: false };
  },
  kernel({ inputs: { source }, props, output, u, v }) {
    const { width, height } = source.description;
    const { origin, across, down, area } = homography(source.description, props);
    // A result that is much smaller averages several places in each pixel.
    const taps =
      props.filter === "nearest"
        ? 1
        : Math.max(1, Math.min(MOST_TAPS, Math.round(Math.sqrt(area / (output.width * output.height)))));
    const place = (s: Float, t: Float): Vec2 =>
      vec2(across[0], across[1])
        .mul(s)
        .add(vec2(down[0], down[1]).mul(t))
        .add(vec2(...origin))
        .div(s.mul(across[2]).add(t.mul(down[2])).add(1));
    const total = loop(taps * taps, { sum: vec3(0, 0, 0), weight: float(0), alpha: float(0) }, (sums, tap) => {
      const shift = (index: Float, side: number) => index.add(0.5).div(taps).sub(0.5).div(side);
      const at = place(u.add(shift(tap.mod(taps), output.width)), v.add(shift(tap.div(taps).floor(), output.height)));
      const { value, alpha } = sampleAt(
        source,
        at.x.add(width / 2),
        at.y.add(height / 2),
        taps > 1 ? "bilinear" : props.filter,
      );
      const weight = alpha.add(1e-6);
      return {
        sum: sums.sum.add(value.xyz.mul(weight)),
        weight: sums.weight.add(weight),
        alpha: sums.alpha.add(alpha),
      };
    });
    return { value: total.sum.div(total.weight), alpha: source.hasAlpha ? total.alpha.div(taps * taps) : undefined };
  },
});
