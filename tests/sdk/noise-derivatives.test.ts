import { noise, noiseDerivatives, vec2, vec3, vector } from "texmill/sdk";
import { assertClose } from "texmill/testing";
import { describe, expect, test } from "vitest";
import { largest, render } from "../plugins/generate/measures.js";

const STEP = 2 ** -11;
const CASES = [
  ...["perlin", "simplex", "value", "billow", "ridged", "cylinders", "spheres"].map((type) => ({ type })),
  { type: "perlin", erosion: 2 },
  { type: "spheres", period: [3, 0, 2, 0] },
  ...["f1", "f2", "f2-f1", "edges"].map((feature) => ({ type: "voronoi", feature })),
  { type: "voronoi", feature: "edges", metric: "manhattan" },
  { type: "voronoi", feature: "f2", metric: "chebyshev" },
];

/** The share of points where the slope along a slanted direction is that of a finite difference. */
async function agreement(size, given) {
  const options = { seed: 3, frequency: 0.8, octaves: 2, ...given };
  const direction = vector([0.9, -0.7, 0.5, -0.4].slice(0, size));
  const { data } = await render(({ u, v }) => {
    const at = vector(...[u.mul(3).add(v.mul(1.37)), v.mul(3), u.sub(v), u.mul(v).mul(2)].slice(0, size));
    const [ahead, here, behind] = [STEP, 0, -STEP].map((step) => noise(at.add(direction.mul(step)), options));
    const slope = noiseDerivatives(at, options).dot(direction);
    // Beside a crease, only the difference on the other side is the slope.
    const differences = [ahead.sub(behind).div(2), ahead.sub(here), here.sub(behind)];
    const errors = differences.map((difference) => difference.div(STEP).sub(slope).abs());
    return vec3(
      slope,
      errors.reduce((least, error) => least.min(error)),
      0,
    );
  }, 20);
  const [slopes, errors] = [0, 1].map((channel) => data.filter((_, index) => index % 3 === channel));
  expect(largest(slopes)).toBeGreaterThan(0.1);
  return errors.filter((error) => error < 0.005).length / errors.length;
}

describe.each([1, 2, 3, 4])("in %iD", (size) => {
  test.each(CASES)("the derivatives of %j are its finite differences", async (options) => {
    expect(await agreement(size, options)).toBeGreaterThan(0.99);
  });
});

test.each(["perlin", "simplex", "voronoi"])("a frame of %s has derivatives in space alone", async (type) => {
  expect(await agreement(3, { type, phase: 0.3 })).toBeGreaterThan(0.99);
});

test.each([{ type: "white" }, { type: "checker" }, { type: "voronoi", feature: "cell" }])(
  "%j is level",
  async (options) => {
    assertClose(
      await render(({ u, v }) => noiseDerivatives(vec2(u, v), { ...options, frequency: 4 }), 16),
      [0, 0, 0],
      0,
    );
  },
);

test("axes that are one value still have a derivative each", async () => {
  const map = await render(({ u }) => noiseDerivatives(vec2(u, u), { type: "cylinders" }), 16, 1);
  assertClose(map, (x) => [-Math.PI * Math.sin((2 * Math.PI * (x + 0.5)) / 16), 0, 0], 1e-5);
});
