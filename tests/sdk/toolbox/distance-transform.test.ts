import fc from "fast-check";
import { distanceTransform } from "texmill/sdk";
import { assertClose, makeMap } from "texmill/testing";
import { expect, test } from "vitest";
import { generator, holds } from "../../support/random.js";
import { mapFrom, row } from "./use.js";

async function measure(seeds, options) {
  let nearest = new Int32Array();
  const distances = await mapFrom(seeds, async (context, map) => {
    const found = await distanceTransform(context, map, { ...options, nearest: true });
    nearest = found.nearest.slice();
    return found.distance;
  });
  return { distances, nearest };
}

test("seeds must be grey", () => expect(measure(row([[0, 1, 0]]), {})).rejects.toThrow(/seeds must be a grey map/));

const cases = fc.record({
  width: fc.oneof(fc.integer({ min: 1, max: 20 }), fc.constant(70)),
  height: fc.integer({ min: 1, max: 14 }),
  tile: fc.constantFrom("none", "x", "y", "xy"),
  metric: fc.constantFrom("euclidean", "manhattan"),
  outside: fc.boolean(),
  density: fc.constantFrom(0, 0.01, 0.05, 0.3, 1),
  seed: fc.nat(),
});

test("distances and nearest seeds match a search of every seed", () =>
  holds(
    fc.asyncProperty(cases, async ({ width, height, tile, metric, outside, density, seed }) => {
      const next = generator(seed);
      const seeds = makeMap(width, height, () => +(next() < density), { tile });
      const all = [...seeds.data.keys()].filter((index) => seeds.data[index]);
      const gap = (delta, count, axis) =>
        tile.includes(axis) ? Math.min(Math.abs(delta), count - Math.abs(delta)) : Math.abs(delta);
      const between = (x, y, index) => {
        const [dx, dy] = [gap(x - (index % width), width, "x"), gap(y - Math.floor(index / width), height, "y")];
        return metric === "manhattan" ? dx + dy : Math.sqrt(dx * dx + dy * dy);
      };
      const { distances, nearest } = await measure(seeds, { metric, outside });
      assertClose(distances, (x, y) => {
        const least = Math.min(...all.map((index) => between(x, y, index)));
        const found = nearest[y * width + x];
        expect(all.length > 0 ? seeds.data[found] === 1 && between(x, y, found) === least : found === -1).toBe(true);
        const edges = [
          ...(tile.includes("x") ? [] : [x + 1, width - x]),
          ...(tile.includes("y") ? [] : [y + 1, height - y]),
        ];
        return Math.min(least, ...(outside ? edges : []));
      });
    }),
    200,
  ));
