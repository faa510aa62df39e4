import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

const grid = (props, inputs) =>
  runPlugin("grid", { props: { size: "24x12", cell: "8x6", color: 1, ...props }, inputs });
const ink = (covered) => (covered ? [1, 1, 1, 1] : [0, 0, 0, 0]);

test.each([
  [{}, (x, y) => x % 8 === 0 || y % 6 === 0],
  [{ lineWidth: 2 }, (x, y) => (x + 1) % 8 < 2 || (y + 1) % 6 < 2],
  [{ dash: 2, gap: 1 }, (x, y) => (x % 8 === 0 && y % 3 < 2) || (y % 6 === 0 && x % 3 < 2)],
  [{ divisions: "2,3" }, (x, y) => x % 12 === 0 || y % 4 === 0],
  [{ originX: 3, originY: -1 }, (x, y) => x % 8 === 3 || y % 6 === 5],
  [{ originX: "25%", originY: 1, dash: 1 }, (x, y) => (x % 8 === 6 && y % 2 === 1) || (y % 6 === 1 && x % 2 === 0)],
  [
    { dashPattern: "3,1,1,2" },
    (x, y) => (x % 8 === 0 && "###.#.."[y % 7] === "#") || (y % 6 === 0 && "###.#.."[x % 7] === "#"),
  ],
  [
    { dashPattern: "1 2 1" },
    (x, y) => (x % 8 === 0 && "#..#.##."[y % 8] === "#") || (y % 6 === 0 && "#..#.##."[x % 8] === "#"),
  ],
  [{ dashPattern: "2,1", lineWidth: 2 }, (x, y) => ((x + 1) % 8 < 2 && y % 6 < 4) || ((y + 1) % 6 < 2 && x % 6 < 4)],
  [{ dashPattern: "0,0" }, (x, y) => x % 8 === 0 || y % 6 === 0],
  [{ dashPattern: "2,1", lineWidth: 0 }, () => false],
])("lines of %j fall on whole pixels", async (props, covered) => {
  assertClose(await grid(props), (x, y) => ink(covered(x, y)));
});

test("lines between pixels keep their weight", async () => {
  const { data } = await grid({ divisions: "7,1" });
  const secondRow = data.subarray(24 * 4, 48 * 4).filter((_, index) => index % 4 === 3);
  expect(secondRow.reduce((sum, alpha) => sum + alpha)).toBeCloseTo(7, 4);
});

test("fills alternate, and tile only where their pattern does", async () => {
  const map = await grid({ lineWidth: 0, fill: "#ff0000", alternateFill: "#0000ff" });
  assertClose(map, (x, y) => ((Math.floor(x / 8) + Math.floor(y / 6)) % 2 ? [0, 0, 1] : [1, 0, 0]));
  expect(map.tile).toBe("y");
});

test("fills move with the origin", async () => {
  const map = await grid({ lineWidth: 0, fill: "#ff0000", alternateFill: "#0000ff", originX: 8 });
  assertClose(map, (x, y) => ((Math.floor(x / 8) + Math.floor(y / 6)) % 2 ? [1, 0, 0] : [0, 0, 1]));
});

test("it tiles only where its dashes do", async () => {
  expect((await grid({ dashPattern: "4,1,2,1" })).tile).toBe("x");
});

test.each(["4,-1", "4,,1", "long", "1,".repeat(64).concat("1")])(
  "a wrong dash pattern is explained (%#)",
  (dashPattern) => expect(grid({ dashPattern })).rejects.toThrow(/"dashPattern" is .* as in 8,3,2,3/),
);

test("over an image, it changes only the lines, and keeps colour under alpha 0", async () => {
  const pixel = (x) => [0.2, 0.4, 0.6, x < 8 ? 0 : 0.5];
  const background = makeMap(16, 7, pixel, { kind: "color", space: "srgb" });
  assertClose(await grid({}, { background }), (x, y) => (x % 8 === 0 || y % 6 === 0 ? ink(true) : pixel(x)));
});
