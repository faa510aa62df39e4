import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { test } from "vitest";

const distance = (mask, radius) => runPlugin("distance", { inputs: { mask }, props: { radius } });

test.each(["none", "xy"])("distance is Euclidean, and capped, with tiling %s", async (tile) => {
  const mask = makeMap(9, 9, (x, y) => (x + y === 0 ? 0.49 : 0.5), { tile });
  const near = (at) => (tile === "xy" ? Math.min(at, 9 - at) : at);
  assertClose(await distance(mask, 5), (x, y) => Math.min(1, Math.hypot(near(x), near(y)) / 5));
});

test("a mask with no outside is 1 all over", async () => {
  assertClose(
    await distance(
      makeMap(3, 3, () => 1),
      50,
    ),
    1,
  );
});
