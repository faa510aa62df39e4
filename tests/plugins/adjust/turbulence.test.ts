import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";
import { seam } from "../generate/measures.js";

const bend = (source, props = {}) => runPlugin("turbulence", { inputs: { source }, props });

test("with no power it changes nothing", async () => {
  const source = randomMap(9, 7, 3, { kind: "data" });
  assertClose(await bend(source, { power: 0 }), source);
});

test.each([0, 1])("along axis %i, a ramp shows the noise that moved it", async (axis) => {
  const ramp = makeMap(64, 48, (...at) => at[axis] / 64, { kind: "height" });
  const moved = await bend(ramp, { power: 3, seed: 4, frequency: 5, roughness: 2, filter: "bilinear" });
  const { data } = await runPlugin("noise", { props: { size: "64x48", seed: 4 + axis, frequency: 5, octaves: 2 } });
  const last = axis === 0 ? 63 : 47;
  assertClose(moved, (x, y) => Math.max(0, Math.min(last, [x, y][axis] + 3 * (2 * data[y * 64 + x] - 1))) / 64);
});

test("a tiling map still tiles", async () => {
  const waves = (x, y) => 0.5 + 0.2 * Math.sin((x * Math.PI) / 15) + 0.2 * Math.sin((y * Math.PI) / 10);
  const map = await bend(makeMap(90, 60, waves, { kind: "height", tile: "xy" }), { power: "8%", frequency: 2.6 });
  expect(map.tile).toBe("xy");
  expect(seam(map)).toBeLessThan(1.2);
});

test("alpha moves too, and clear pixels lend no colour", async () => {
  const source = makeMap(32, 32, (x) => (x < 16 ? [1, 0, 0, 1] : [0, 1, 0, 0]), { kind: "color" });
  const { data } = await bend(source, { power: 6 });
  const visible = Array.from({ length: 1024 }, (_, index) => index).filter((index) => data[4 * index + 3] > 0.05);
  expect(visible.some((index) => index % 32 > 16)).toBe(true);
  for (const index of visible) expect(data[4 * index + 1]).toBeLessThan(0.01);
});
