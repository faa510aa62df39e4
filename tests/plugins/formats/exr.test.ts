import { expect, test } from "vitest";
import { halfTable, toHalf } from "../../../plugins/formats/half.js";
import { exr, exrSample } from "./builders.js";
import { formats, paint, worst } from "./support.js";

/** What exr-samples/make.py stores in the channel at `index`. */
const slope = (index) => (x, y) => 0.5 + (x + (index + 1) * (y >> 1)) / 256;
const sample = (...channels) => paint(21, 37, (x, y) => channels.map((at) => at(x, y)), Float32Array).data;

test.each([
  ["rle", 0],
  ["zip", 0],
  ["piz", 0],
  ["pxr24", 0],
  ["b44a", 0.002],
  ["dwaa", 0.015],
])("%s with half and float channels", async (name, tolerance) => {
  const { samples } = await formats();
  const colors = sample(slope(0), slope(1), slope(2), () => 1);
  expect(worst(await samples("a.exr", exrSample(name), 32), colors)).toBeLessThanOrEqual(tolerance);
  expect(worst(await samples("a.exr", exrSample(name), 32, { layer: "Z" }), sample(slope(4)))).toBe(0);
});

test.each([
  ["piz-tiles", 0],
  ["dwab-float", 0.01],
  ["decreasing", 0],
])("%s with one channel", async (name, tolerance) => {
  const read = await (await formats()).samples("a.exr", exrSample(name), 32);
  expect(worst(read, sample(slope(0)))).toBeLessThanOrEqual(tolerance);
});

test("the image is the display window", async () => {
  const bytes = exr(
    {
      Y: [
        [1, 2, 3],
        [4, 5, 6],
      ],
    },
    [-1, 5, 1, 6],
    [0, 6, 2, 7],
  );
  expect(await (await formats()).samples("a.exr", bytes, 32)).toEqual([5, 6, 0, 0, 0, 0]);
});

test("a layer is chosen by name, and by default is the combined one", async () => {
  const { samples } = await formats();
  const names = [
    "V.AO.R",
    "V.AO.G",
    "V.Combined.R",
    "V.Combined.G",
    "V.Combined.B",
    "V.Normal.X",
    "V.Normal.Y",
    "V.Normal.Z",
  ];
  const bytes = exr(Object.fromEntries(names.map((name, index) => [name, [[index + 1]]])), [0, 0, 0, 0]);
  expect(await samples("a.exr", bytes, 32)).toEqual([3, 4, 5]);
  expect(await samples("a.exr", bytes, 32, { layer: "V.Normal" })).toEqual([6, 7, 8]);
  expect(await samples("a.exr", bytes, 32, { layer: "V.AO" })).toEqual([1, 2, 0]);
  await expect(samples("a.exr", bytes, 32, { layer: "Mist" })).rejects.toThrow(/no layer or channel "Mist".*"V.AO"/);
});

test("alpha is associated in the file for colour alone, and colour under alpha 0 is kept", async () => {
  const { encode, samples } = await formats();
  const data = Float32Array.of(0.5, 1, 2, 0.25, 3, 2, 1, 0);
  const stored = { color: [0.125, 0.25, 0.5, 0.25, 3, 2, 1, 0], data: [...data] };
  for (const kind of ["color", "data"]) {
    const { bytes } = await encode("a.exr", { width: 2, height: 1, channels: 4, data, kind });
    expect(await samples("a.exr", bytes, 32, { alpha: "straight" })).toEqual(stored[kind]);
    expect(await samples("a.exr", bytes, 32)).toEqual([...data]);
  }
});

test("half is written only on request, and warns of what it cannot hold", async () => {
  const { encode, samples } = await formats();
  const deep = await encode(
    "a.exr",
    paint(1, 1, () => 40001, Uint16Array),
  );
  expect(await samples("a.exr", deep.bytes, 16)).toEqual([40001]);
  const { bytes, warnings } = await encode(
    "a.exr",
    paint(2, 1, (x) => [0.1, -1e6][x], Float32Array),
    { write: { half: true } },
  );
  expect(await samples("a.exr", bytes, 32)).toEqual([0.0999755859375, -65504]);
  expect(warnings).toMatch(/beyond 65504/);
});

test("floats round to the nearest half, and ties to the even one", () => {
  const table = halfTable();
  const wrong = Array.from({ length: 0x7bff }, (_, half) => half).filter((half) => {
    const between = (share) => toHalf(table[half] + share * (table[half + 1] - table[half]));
    return (
      toHalf(-table[half]) !== half + 0x8000 ||
      between(0.49) !== half ||
      between(0.51) !== half + 1 ||
      between(0.5) !== half + (half & 1)
    );
  });
  expect(wrong).toEqual([]);
});

test.each([
  [exr({ Y: [[1]] }, [0, 0, 0, 0], undefined, 0x800), /deep samples/],
  [exr({ Y: [[1]], RY: [[0]], BY: [[0]] }, [0, 0, 0, 0]), /chroma/],
  [exr({ Y: [[1]] }, [0, 0, 0, 0], [0, 0, 399999, 399999]), /400000x400000, above the limit/],
  [exr({ Y: [[1, 2]] }, [0, 0, 0, 0]), /more pixels/],
])("refusal %#", async (bytes, message) => {
  await expect((await formats()).decode("a.exr", bytes)).rejects.toThrow(message);
});
