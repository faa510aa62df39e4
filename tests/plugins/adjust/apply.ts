import { makeMap, pixelAt, runPlugin } from "texmill/testing";

/** Runs a plugin whose only image input is `source`. */
export const apply = (id, source, props = {}, options = {}) => runPlugin(id, { inputs: { source }, props, ...options });

/** A map of one row, from its pixels. */
export const row = (pixels, description = {}) => makeMap(pixels.length, 1, (x) => pixels[x], description);

/** A normal as it is stored, from a vector of any length. */
export const stored = (...vector) => vector.map((part) => (part / Math.hypot(...vector)) * 0.5 + 0.5);

/** A map that holds the length of each stored normal. */
export const lengthsOf = (map) =>
  makeMap(map.width, map.height, (x, y) => Math.hypot(...pixelAt(map, x, y).map((part) => part * 2 - 1)));

/** Tiling bumps, as a height. */
export const bumps = (width, height) =>
  makeMap(
    width,
    height,
    (x, y) => {
      const [u, v] = [(2 * Math.PI * x) / width, (2 * Math.PI * y) / height];
      return 0.5 + 0.2 * Math.sin(u + 2 * v) + 0.2 * Math.cos(2 * u - v + 1);
    },
    { kind: "height", tile: "xy" },
  );

export const normalsOf = (height, props = {}) =>
  runPlugin("normal", { inputs: { height }, props: { relief: 8, ...props } });
