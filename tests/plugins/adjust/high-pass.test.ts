import { assertClose, makeMap } from "texmill/testing";
import { test } from "vitest";
import { apply, stored } from "./apply.js";

const grain = (x) => (x % 2 ? 0.05 : -0.05);
const lighting = (x) => 0.3 + 0.1 * Math.sin((2 * Math.PI * x) / 512);

test("grain stays and lighting goes, about 0.5 or the mean", async () => {
  const source = makeMap(512, 2, (x) => lighting(x) + grain(x), { tile: "xy" });
  assertClose(await apply("high-pass", source, { radius: 4 }), (x) => 0.5 + grain(x), 2e-4);
  assertClose(
    await apply("high-pass", source, { radius: 4, keepMean: true, strength: 2 }),
    (x) => 0.3 + 2 * grain(x),
    4e-4,
  );
});

test("the outer pixels leave no streak", async () => {
  assertClose(
    await apply(
      "high-pass",
      makeMap(128, 5, (x) => 0.3 + grain(x)),
      { radius: 20 },
    ),
    (x) => 0.5 + grain(x),
    0.002,
  );
});

test("clear pixels count for nothing, and are kept", async () => {
  const sprite = makeMap(8, 3, (x) => (x < 4 ? [0.2, 1] : [0.9, 0]), { kind: "height" });
  assertClose(await apply("high-pass", sprite, { radius: 3, keepMean: true }), sprite);
});

test("a normal map loses its tilt and keeps the angle of its detail", async () => {
  const leaning = (tilt) =>
    makeMap(16, 2, (x) => stored(Math.sin(tilt + 4 * grain(x)), 0, Math.cos(tilt + 4 * grain(x))), {
      kind: "normal",
      tile: "xy",
    });
  assertClose(await apply("high-pass", leaning(0.6), { radius: 4 }), leaning(0));
});
