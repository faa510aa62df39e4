import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const ramp = makeMap(64, 64, (_, y) => y / 64);
const smear = (source, height, props) => runPlugin("slope-blur", { inputs: { source, height }, props });

// On a slope as steep as the mean, a value goes 1/√2 of the strength.
test.each([
  ["max", 1, 10],
  ["mean", 1, 5],
  ["min", 1, 0],
  ["min", -1, -10],
])("mode %s, direction %i, brings the value from %i rows uphill", async (mode, sign, rows) => {
  const map = await smear(
    ramp,
    makeMap(64, 64, (_, y) => y * 30),
    { mode, strength: sign * 10 * Math.SQRT2 },
  );
  expect(pixelAt(map, 32, 32)[0] * 64 - 32).toBeCloseTo(rows, 0);
});

test("level ground moves nothing", async () => {
  assertClose(await smear(ramp, 0.5), ramp, 0);
});

test("the colour of clear pixels does not leak", async () => {
  const source = makeMap(64, 64, (_, y) => (y < 33 ? [1, 0, 0, 1] : [0, 1, 0, 0]), { kind: "color", space: "linear" });
  expect(pixelAt(await smear(source, ramp, { strength: 8 }), 5, 32)).toEqual(
    [1, 0, 0, 1].map((v) => expect.closeTo(v, 2)),
  );
});
