import { distanceTransform, edgeAwareBlur, gaussianBlur } from "texmill/sdk";
import { assertClose } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";
import { mapFrom, valueFrom } from "./use.js";

const filters = Object.entries({
  gaussian: (context, map, options) => gaussianBlur(context, map, 2, options),
  "gaussian of no width": (context, map, options) => gaussianBlur(context, map, 0, options),
  weighted: (context, map, options) => gaussianBlur(context, map, 2, { ...options, weights: map.alpha }),
  "edge-aware": (context, map, options) => edgeAwareBlur(context, map, 2, 1, { ...options, weights: map.alpha }),
  distance: async (context, map, options) => (await distanceTransform(context, map, options)).distance,
});
const source = randomMap(9, 7, 2);

test.each(filters)("%s leaves its input and alpha alone, and gives the same in place", async (_, filter) => {
  const after = (options) =>
    mapFrom(source, async (context, map) => {
      const result = await filter(context, map, options);
      expect(result === map).toBe(Boolean(options.inPlace));
      expect(result.alpha).toEqual(map.alpha);
      return map;
    });
  assertClose(await after({}), source, 0);
  assertClose(await after({ inPlace: true }), await mapFrom(source, (context, map) => filter(context, map, {})), 0);
});

test.each(filters)("%s follows the size and tiling of its map, not the plugin's", async (_, filter) => {
  const shape = { width: 3, height: 4, tile: "y" };
  const result = await valueFrom(source, (context) =>
    filter(context, context.createMap({ ...shape, channels: 2 }), {}),
  );
  expect(result).toMatchObject({ ...shape, channels: 2 });
});

test.each([
  [(context, map) => gaussianBlur(context, map, -1), /sigma must be a finite number of 0 or more, but it is -1/],
  [(context, map) => edgeAwareBlur(context, map, 1), /threshold must be .* it is undefined/],
  [(context, map) => gaussianBlur(context, map, 1, { weights: map }), /weights must be a channel of a 9x7 map/],
])("a mistake is named: %#", (use, message) => expect(mapFrom(source, use)).rejects.toThrow(message));
