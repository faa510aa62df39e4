import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const row = (...values) => makeMap(values.length, 1, (x) => values[x]);
/** Rises 3 m to the east and 4 m to the south for each 10 m pixel. */
const hill = makeMap(5, 4, (x, y) => 100 + 3 * x + 4 * y);

test("colorize mixes its stops as stored, over a range, and holds the ends", async () => {
  const props = { stops: "0:#000000,0.5:#ffffff,1:#ff0000", range: "100,300" };
  const { data } = await runPlugin("colorize", { inputs: { height: row(0, 150, 225, 999) }, props, bits: 8 });
  expect([...data]).toEqual([0, 0, 0, 128, 128, 128, 255, 191, 191, 255, 0, 0]);
});

test("two stops at one position make a hard edge, and clear stops show the background", async () => {
  const [height, props] = [row(0.49, 0.5), { stops: "0:#f00,0.5:#f00,0.5:#00f3,1:#00f3" }];
  assertClose(await runPlugin("colorize", { inputs: { height }, props }), (x) => (x ? [0, 0, 1, 0.2] : [1, 0, 0, 1]));
  assertClose(await runPlugin("colorize", { inputs: { height, background: "#00ff00" }, props }), (x) =>
    x ? [0, 0.8, 0.2] : [1, 0, 0],
  );
});

test.each([
  ["percent", 50],
  ["degrees", 26.56505],
  ["fraction", 26.56505 / 90],
])("slope in %s", async (unit, expected) => {
  assertClose(await runPlugin("slope", { inputs: { height: hill }, props: { relief: 0.1, unit } }), expected, 1e-4);
});
