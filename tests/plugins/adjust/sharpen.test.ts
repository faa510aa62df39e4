import { assertClose, makeMap } from "texmill/testing";
import { expect, test } from "vitest";
import { apply, bumps, lengthsOf, normalsOf, row } from "./apply.js";

test("a wave grows by what the blur takes from it", async () => {
  const wave = (gain) => makeMap(32, 4, (x) => 0.5 + 0.1 * gain * Math.sin((Math.PI * x) / 4), { tile: "xy" });
  const kept = Math.exp(-0.5 * (1.5 * (Math.PI / 4)) ** 2);
  assertClose(await apply("sharpen", wave(1), { radius: 1.5, strength: 2 }), wave(1 + 2 * (1 - kept)));
  assertClose(await apply("sharpen", wave(1), { threshold: 0.1 }), wave(1), 0);
});

test("it stops at black and white, but not on elevations", async () => {
  assertClose(await apply("sharpen", row([0, 0, 1, 1])), row([0, 0, 1, 1]));
  expect(Math.min(...(await apply("sharpen", row([0, 0, 900, 900]))).data)).toBeLessThan(-100);
});

test("an outline gets no halo, and normals keep length 1", async () => {
  const sprite = makeMap(8, 3, (x) => (x < 4 ? [0.5, 0.5, 0.5, 1] : [0, 1, 0, 0]), { kind: "color" });
  assertClose(await apply("sharpen", sprite), sprite);
  assertClose(lengthsOf(await apply("sharpen", await normalsOf(bumps(16, 16)))), 1);
});
