import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const drawn = (rows, tile = "none") =>
  makeMap(rows[0].length, rows.length, (x, y) => (rows[y][x] === "#" ? 0.5 : 0.49), { tile });
const islands = (mask, result, props) => runPlugin("islands", { inputs: { mask }, result, props });
const corners = ["##...#", "......", "......", "##...#"];

test.each([
  [corners, "none", 4],
  [corners, "x", 2],
  [corners, "y", 2],
  [corners, "xy", 1],
  [["#.", ".#"], "xy", 2],
  [["#.#.#", "#.#.#", "###.#"], "none", 2],
])("%j, tiling %s, has %i islands", async (rows, tile, count) => {
  const { data } = await islands(drawn(rows, tile), "random");
  expect(new Set(data).size).toBe(count + 1);
  expect([...data].map((value) => (value > 0 ? "#" : ".")).join("")).toBe(rows.join(""));
});

test("an island is measured in one piece across the wraps", async () => {
  const mask = drawn(corners, "xy");
  const where = (value) => (x, y) => (corners[y][x] === "#" ? value(x, y) : 0);
  assertClose(
    await islands(mask, "size"),
    where(() => 0.5),
  );
  assertClose(
    await islands(mask, "gradient"),
    where((x) => (((x + 1) % 6) + 0.5) / 3),
  );
  assertClose(
    await islands(mask, "gradient", { angle: 90 }),
    where((_, y) => (y === 0 ? 0.25 : 0.75)),
  );
  expect(pixelAt(await islands(mask, "center"), 5, 3)).toEqual([expect.closeTo(0.5 / 6, 5), 0, 0]);
});

test("an island that goes right round has its gradient end at the map's edge", async () => {
  const rows = ["..##", "####", "...."];
  assertClose(await islands(drawn(rows, "xy"), "gradient"), (x, y) => (rows[y][x] === "#" ? (x + 0.5) / 4 : 0));
});
