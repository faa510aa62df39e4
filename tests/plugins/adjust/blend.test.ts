import { assertClose, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { row, stored } from "./apply.js";

const color = (...pixel) => row([pixel], { kind: "color", space: "srgb", bits: 8 });
const blend = (base, layer, props = {}, more = {}) => runPlugin("blend", { inputs: { base, layer, ...more }, props });

// Worked from the W3C formulas, for a base of 0.2, 0.6, 0.8 under a layer of 0.9, 0.25, 0.5.
test.each(
  Object.entries({
    normal: [0.9, 0.25, 0.5],
    darken: [0.2, 0.25, 0.5],
    multiply: [0.18, 0.15, 0.4],
    "color-burn": [1 / 9, 0, 0.6],
    "linear-burn": [0.1, 0, 0.3],
    lighten: [0.9, 0.6, 0.8],
    screen: [0.92, 0.7, 0.9],
    "color-dodge": [1, 0.8, 1],
    add: [1, 0.85, 1],
    overlay: [0.36, 0.4, 0.8],
    "soft-light": [0.3984, 0.48, 0.8],
    "hard-light": [0.84, 0.3, 0.8],
    "linear-light": [1, 0.1, 0.8],
    difference: [0.7, 0.35, 0.3],
    exclusion: [0.74, 0.55, 0.5],
    subtract: [0, 0.35, 0.3],
    divide: [2 / 9, 1, 1],
    hue: [0.896615, 0.296615, 0.527385],
    saturation: [0.174833, 0.608167, 0.824833],
    color: [0.9295, 0.2795, 0.5295],
    luminosity: [0.1705, 0.5705, 0.7705],
  }),
)("%s", async (mode, expected) => {
  assertClose(await blend(color(0.2, 0.6, 0.8), color(0.9, 0.25, 0.5), { mode }), expected);
});

test("a tint that would pass white keeps its luminosity", async () => {
  assertClose(await blend(color(0.65, 0.65, 0.65), "#ff0000", { mode: "color" }), [1, 0.5, 0.5]);
});

test("alpha follows source-over", async () => {
  const [base, layer] = [
    [0.2, 0.6, 0.8],
    [0.9, 0.25, 0.5],
  ];
  const [under, over] = [0.4, 0.5 * 0.6];
  const alpha = under + over - under * over;
  const expected = base.map(
    (b, i) => (over * (1 - under) * layer[i] + over * under * b * layer[i] + (1 - over) * under * b) / alpha,
  );
  assertClose(await blend(color(...base, 0.4), color(...layer, 0.5), { mode: "multiply", opacity: 0.6 }), [
    ...expected,
    alpha,
  ]);
});

test("the colour of clear pixels neither shows nor is lost", async () => {
  assertClose(await blend(color(0, 1, 0, 0), color(1, 0, 0, 0.5), { mode: "multiply" }), [1, 0, 0, 0.5]);
  assertClose(await blend(color(0, 1, 0, 0), color(1, 0, 0, 0)), [0, 1, 0, 0]);
});

test("keepAlpha, and any data map, keep the base's alpha", async () => {
  assertClose(await blend(color(1, 1, 1, 0.25), 0, { keepAlpha: true }, { mask: 0.5 }), [0.5, 0.5, 0.5, 0.25]);
  assertClose(await blend(row([[1, 1, 1, 0]], { kind: "data" }), 0.5, { mode: "multiply" }), [0.5, 0.5, 0.5, 0]);
});

test("linear mixes light", async () => {
  assertClose(await blend(color(0, 0, 0), "#ffffff", { opacity: 0.5, linear: true }), [0.73536, 0.73536, 0.73536]);
});

test("float heights add without a limit, and colour over a height stays colour", async () => {
  const height = (value) => row([value], { kind: "height" });
  assertClose(await blend(height(1200), height(-30), { mode: "add" }), 1170);
  const tinted = await blend({ ...height(0.5), bits: 8 }, color(1, 0.5, 0), { mode: "multiply" });
  assertClose(tinted, [0.5, 0.25, 0]);
  expect(tinted.kind).toBe("color");
});

test("normals mix across systems and keep length 1", async () => {
  const up = row([stored(0, 1, 1)], { kind: "normal" });
  const down = { ...up, coords: "directx" };
  assertClose(await blend(up, down, { opacity: 0.5 }), [0.5, 0.5, 1]);
  await expect(blend(up, down, { mode: "overlay" })).rejects.toThrow("blend-normal");
  await expect(blend(up, row([0], { kind: "height" }))).rejects.toThrow('Put "normal"');
});
