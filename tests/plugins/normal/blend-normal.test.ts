import { assertClose, runPlugin } from "texmill/testing";
import { test } from "vitest";
import { row, stored } from "../adjust/apply.js";

const normal = (...vector) => row([stored(...vector)], { kind: "normal" });
const leaning = (angle) => normal(Math.sin(angle), 0, Math.cos(angle));
const blend = (base, detail, props = {}, more = {}) =>
  runPlugin("blend-normal", { inputs: { base, detail, ...more }, props });

test("reoriented adds the angles of two tilts in one plane", async () => {
  assertClose(await blend(leaning(0.5), leaning(0.7)), leaning(1.2));
});

test.each([
  ["reoriented", [0.48, 0.6, 0.64]],
  ["whiteout", [0.6, 0.6, 0.64]],
  ["udn", [0.6, 0.6, 0.8]],
])("%s, across two planes", async (mode, expected) => {
  assertClose(await blend(normal(0.6, 0, 0.8), normal(0, 0.6, 0.8), { mode }), stored(...expected));
  assertClose(await blend(normal(1, 2, 3), normal(0, 0, 1), { mode }), stored(1, 2, 3));
});

test("the detail may be in another system, and fades with strength, mask and alpha", async () => {
  const detail = row([[...stored(0, 1, 1), 0.5]], { kind: "normal", coords: "directx" });
  assertClose(await blend(normal(0, 0, 1), detail, { strength: 3 }, { mask: 0.5 }), stored(0, -0.75, 1));
});

test("steep tilts stop at the horizon", async () => {
  assertClose(await blend(leaning(1.2), leaning(1.2)), [1, 0.5, 0.5], 0.001);
});
