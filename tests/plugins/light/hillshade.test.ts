import { assertClose, makeMap, runPlugin } from "texmill/testing";
import { test } from "vitest";

/** Rises 3 m to the east and 4 m to the south for each 10 m pixel. */
const hill = makeMap(5, 4, (x, y) => 100 + 3 * x + 4 * y);

test("hillshade is the GIS formula, from zenith, slope and aspect", async () => {
  const [zenith, slope, aspect, azimuth] = [Math.PI / 3, Math.atan(0.5), Math.atan2(4, -3), (3 * Math.PI) / 4];
  const expected = Math.cos(zenith) * Math.cos(slope) + Math.sin(zenith) * Math.sin(slope) * Math.cos(azimuth - aspect);
  const props = { relief: 0.1, azimuth: 135, elevation: 30 };
  assertClose(await runPlugin("hillshade", { inputs: { height: hill }, props }), expected);
  const shade = 0.5 * (0.5 + 2 * (expected - 0.5));
  const tinted = { ...props, contrast: 2, intensity: 0.5, lightColor: "#ffff00" };
  assertClose(await runPlugin("hillshade", { inputs: { height: hill, color: "#ff3380" }, props: tinted }), [
    shade,
    0.2 * shade,
    0,
  ]);
});
