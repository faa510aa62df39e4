import { assertClose, runPlugin } from "texmill/testing";
import { test } from "vitest";

const clamp = (x) => Math.max(0, Math.min(1, x));

// The expected values are functions of the offset from the middle of an 8x4 map, in pixels with y up.
test.each([
  [{}, (x) => 0.5 + x / 8],
  [{ angle: 90 }, (_, y) => 0.5 + y / 4],
  [{ angle: 45, invert: true }, (x, y) => 0.5 - (x + y) / 12],
  [{ radius: "25%", center: "0.25,0.5" }, (x) => clamp(0.5 + (x + 2) / 4)],
  [{ profile: "smooth" }, (x) => 3 * (0.5 + x / 8) ** 2 - 2 * (0.5 + x / 8) ** 3],
  [{ type: "radial" }, (x, y) => clamp(1 - Math.hypot(x, y) / 2)],
  [{ type: "radial", radius: 3, profile: "round" }, (x, y) => Math.sqrt(clamp(1 - (x * x + y * y) / 9))],
  [{ type: "angular", angle: 90 }, (x, y) => (Math.atan2(y, x) / (2 * Math.PI) + 0.75) % 1],
])("%j has its closed form", async (props, expected) => {
  assertClose(await runPlugin("gradient", { props: { size: "8x4", ...props } }), (x, y) => expected(x - 3.5, 1.5 - y));
});
