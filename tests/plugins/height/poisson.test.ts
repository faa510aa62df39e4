import fc from "fast-check";
import { assertClose, makeMap } from "texmill/testing";
import { test } from "vitest";
import { solvePoisson } from "../../../plugins/height/poisson.js";
import { holds, randomMap } from "../../support/random.js";

const side = fc.integer({ min: 1, max: 40 });
const wide = fc.oneof(side, fc.integer({ min: 250, max: 270 }));
const context = { parallel: async (task, count, args) => task(args, 0, count), progress() {} };

test("any map comes back from its Laplacian, less its mean", () =>
  holds(
    fc.asyncProperty(wide, side, fc.constantFrom("none", "x", "y", "xy"), async (width, height, tile) => {
      const { data } = randomMap(width, height);
      const confine = (index, count, axis) =>
        tile.includes(axis) ? (index + count) % count : Math.max(0, Math.min(count - 1, index));
      const at = (x, y) => data[confine(y, height, "y") * width + confine(x, width, "x")];
      const map = makeMap(
        width,
        height,
        (x, y) => at(x - 1, y) + at(x + 1, y) + at(x, y - 1) + at(x, y + 1) - 4 * at(x, y),
      );
      await solvePoisson(context, { width, height, tile, channel: () => map.data });
      const mean = data.reduce((sum, value) => sum + value) / data.length;
      assertClose(map, (x, y) => at(x, y) - mean, 1e-4 * Math.max(1, width / 40));
    }),
  ));
