import { assertClose, makeMap, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { fadeBand } from "../../../plugins/adjust/seam-band.js";
import { findCut } from "../../../plugins/adjust/seam-search.js";
import { randomMap } from "../../support/random.js";
import { apply } from "./apply.js";

test.each([8, 9])("the cut through %i columns is the cheapest of all paths", (width) => {
  const { data: costs, height } = randomMap(width, 6, 1, {}, width);
  const cheapest = (y, x) =>
    x < 2 || x > width - 2
      ? Infinity
      : y === height
        ? 0
        : costs[y * width + x] + Math.min(...[-1, 0, 1].map((move) => cheapest(y + 1, x + move)));
  const path = new Float32Array(height);
  findCut({ costs, width, height, closed: false, path }, 0, 1);
  const least = Math.min(...Array.from({ length: width }, (_, x) => cheapest(0, x)));
  expect(path.reduce((sum, x, y) => sum + costs[y * width + x], 0)).toBeCloseTo(least, 6);
});

test.each([false, true])(
  "a band is faded by the blurred cut, scaled to be complete at both sides (wrap: %s)",
  async (wrap) => {
    const [width, height] = [20, 16];
    const path = Float32Array.from({ length: height }, (_, y) => 3 + Math.min(y, height - y));
    const hard = makeMap(width, height, (x, y) => (x < path[y] ? 1 : 0), { kind: "data", tile: wrap ? "y" : "none" });
    const mask = await apply("blur", hard, { radius: 2.25 });
    const [finer, coarser] = [1, 2].map((seed) => randomMap(width, height, 1, {}, seed).data);
    const fade = new Float32Array(width * height);
    const job = { width, height, path, wrap, sigmas: [2.25, 2.25], planes: [{ finer, coarser, fade }] };
    fadeBand(job, 0, 5);
    fadeBand(job, 5, height);
    const expected = makeMap(width, height, (x, y) => {
      const [full, own, none] = [0, x, width - 1].map((column) => pixelAt(mask, column, y)[0]);
      return (finer[y * width + x] - coarser[y * width + x]) * ((own - none) / (full - none) - pixelAt(hard, x, y)[0]);
    });
    assertClose({ ...expected, data: fade }, expected, 1e-4);
  },
);

test.each([40, 600])("broad bands leave no step in a strip of %i lines, at full size or reduced", async (height) => {
  const source = makeMap(800, height, (x, y) => 0.5 + 0.2 * Math.sin(x / 70 + y / 90), { kind: "height" });
  const { data, width } = await apply("seamless", source, {
    tile: "x",
    overlap: 0.3,
    keepSize: false,
    equalize: false,
  });
  const steps = data.map((value, at) => Math.abs(value - data[at - (at % width) + ((at + 1) % width)]));
  expect(steps.reduce((a, b) => Math.max(a, b))).toBeLessThan(3 * (0.2 / 70));
});
