import { expect, test } from "vitest";
import { formats } from "./support.js";

const HEAD = "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 4000000\ncellsize 30\n";
const grid = async (text, props) => (await formats()).decode("a.asc", text, 32, props);

test.each([
  ["as Esri writes it", `${HEAD}1 2.5 -3\n4 5 600\n`],
  ["with decimal commas", `${HEAD.replace("30", "30,0")}1 2,5 -3,0\n4 5 6,0e2`],
  ["with rows across lines", `${HEAD}\n 1 2.5\n-3\t4 +5\n6.0D+02\n\n\x1a`],
  [
    "in capitals, another order and CRLF",
    "\ufeffCELLSIZE\t30\r\nNROWS 2\r\nNCOLS 3\r\nYLLCENTER 4000015\r\nXLLCENTER 500015\r\n1 2.5 -3\r\n4 5 600\r\n",
  ],
])("a grid %s", async (_, text) => {
  const { data, kind, georeference } = await grid(text);
  expect([kind, ...data]).toEqual(["height", 1, 2.5, -3, 4, 5, 600]);
  expect(georeference.transform).toEqual([500000, 30, 0, 4000060, 0, -30]);
});

test.each([
  ["-9999", "-9999.0"],
  ["-3.40282e+38", "-3.4028234663852886e+38"],
  ["-3.402823e+038", "-1.#INF"],
  ["nan", "-1.#IND00"],
])("the marker %s matches the value %s", async (marker, value) => {
  const { data } = await grid(`${HEAD}NODATA_value ${marker}\n${value} 7 7\n7 7 7`);
  expect([...data.subarray(0, 4)]).toEqual([7, 0, 7, 1]);
});

test.each([
  [`${HEAD}1 2 3\r\n4 x 6`, /Line 7 holds "x"/],
  [`${HEAD}1,2,3,4,5,6\n`, /Line 6 .* with spaces/],
  [`${HEAD}1.0 2.0 3.0\n4.0 5.0\n\n`, /Line 7 ends after 5 of the 3x2/],
  [`${HEAD}1 2 3\n4 5 6\n7`, /Line 8 goes past/],
  [`${HEAD}depth 3\n1 2 3 4 5 6`, /Line 6 has the unknown field "depth"/],
  [`${HEAD.replace("30", "0")}1 2 3 4 5 6`, /Line 5 .* above 0/],
  [`${HEAD.replace("cellsize", "dx")}1 2 3 4 5 6`, /no cellsize/],
  [`${HEAD.replace("3", "30000")}1 2 3 4 5 6`, /cut off/],
])("mistake %# names its line", async (text, message) => {
  await expect(grid(text)).rejects.toThrow(message);
});

test.each([
  ["10 46 0.000833333", {}, "geographic"],
  ["0 0 0.5", {}, "planar"],
  ["10 46 0.5", {}, undefined],
  ["10 46 0.5", { gridUnit: "degrees" }, "geographic"],
])("the corner and cell %s with %o are %s", async (numbers, props, projection) => {
  const [x, y, cell] = numbers.split(" ");
  const { georeference } = await grid(`ncols 1\nnrows 1\nxllcorner ${x}\nyllcorner ${y}\ncellsize ${cell}\n5`, props);
  expect(georeference.ground?.projection).toBe(projection);
});

test("a grid longer than one piece loses no value at the joins", async () => {
  const values = Array.from({ length: 160000 }, (_, index) => index + 0.25);
  const { data } = await grid(`${HEAD.replace("3", "400").replace("2", "400")}${values.join(" ")}`);
  expect(data.every((value, index) => value === values[index])).toBe(true);
});

test("a written grid keeps its place, its cells and its holes", async () => {
  const { decode, encode } = await formats();
  const text = "ncols 2\nnrows 1\nxllcorner 500\nyllcorner 400\ndx 30\ndy 20\nNODATA_value -9999\n0.1 -9999\n";
  expect(String((await encode("b.asc", await decode("a.asc", text, 32))).bytes)).toBe(text);
});
