import { noise, turbulence, vec2, vec3, vec4 } from "texmill/sdk";
import { assertClose } from "texmill/testing";
import { describe, expect, test } from "vitest";
import { flatten } from "../../core/kernel/graph.js";
import { groupByScope } from "../../core/kernel/scopes.js";
import { trace } from "../../sdk/kernel/trace.js";
import { correlation, deviation, largest, mean, render, steps } from "../plugins/generate/measures.js";

const SMOOTH = ["perlin", "simplex", "value", "billow", "ridged"];
/** In 3D and 4D the slice is tilted, so that it crosses cells on every axis. */
const spaces = {
  "2D": ({ u, v }) => vec2(u, v),
  "3D": ({ u, v }) => vec3(u, v, u.mul(0.31).add(v.mul(0.47))),
  "4D": ({ u, v }) => vec4(u, v, u.mul(0.31).add(v.mul(0.47)), u.mul(0.13).sub(v.mul(0.53))),
};

describe.each(Object.entries(spaces))("in %s", (_, at) => {
  test.each([...SMOOTH, "voronoi", "white"])("%s fills 0..1, and seeds are unrelated", async (type) => {
    const draw = (seed) => render((pixel) => noise(at(pixel), { type, seed, frequency: 40, octaves: 2 }));
    const [{ data }, other] = [await draw(0), await draw(1)];
    const sorted = data.toSorted();
    expect(sorted[0]).toBeGreaterThanOrEqual(0);
    expect(sorted[0]).toBeLessThan(0.2);
    expect(sorted.at(-1)).toBeGreaterThan(0.8);
    expect(sorted.at(-1)).toBeLessThanOrEqual(1);
    expect(data.filter((value) => value === 0 || value === 1).length / data.length).toBeLessThan(0.005);
    expect(Math.abs(correlation(data, other.data))).toBeLessThan(0.08);
  });

  test.each([...SMOOTH, "voronoi", "white", "cylinders", "spheres", "checker"])("%s repeats exactly", async (type) => {
    const period = [1.5, 0.75, 1.25, 1];
    const options = { type, period, seed: 7, frequency: 3.3, lacunarity: 2.37, octaves: 3, erosion: 0.5 };
    const draw = (moves) =>
      render(
        (pixel) =>
          noise(
            at(pixel).map((part, axis) => part.add(moves[axis] * period[axis] + 1e-3)),
            options,
          ),
        47,
      );
    const [here, there] = [await draw([0, 0, 0, 0]), await draw([1, -3, 2, -1])];
    // Rounding may put the odd pixel on the other side of a hard edge.
    const differing = here.data.filter((value, index) => Math.abs(value - there.data[index]) > 1e-3);
    expect(differing.length).toBeLessThan(type === "white" || type === "checker" ? 5 : 1);
    expect(largest(steps(here, 3, 3))).toBeGreaterThan(0.1);
  });

  test.each(["perlin", "simplex", "value"])("%s has no crease: its curvature shrinks with the step", async (type) => {
    const curvature = async (width) => {
      const { data } = await render((pixel) => noise(at(pixel), { type, frequency: 6 }), width, 24);
      const inside = (index) => index % width > 0 && index % width < width - 1;
      return largest(data.map((h, index) => (inside(index) ? Math.abs(data[index - 1] - 2 * h + data[index + 1]) : 0)));
    };
    expect((await curvature(256)) / (await curvature(1024))).toBeGreaterThan(14);
  });

  test.each(["f1", "f2", "f2-f1", "edges"])("voronoi %s has no crack", async (feature) => {
    const map = await render((pixel) => noise(at(pixel), { type: "voronoi", feature, frequency: 24 }), 768);
    // A distance changes no faster than the position, a difference twice as fast, and edges are scaled by 1 / 0.55.
    const speed = { f1: 1, f2: 0.8, "f2-f1": 2, edges: 1 / 0.55 }[feature];
    expect(largest(steps(map, 1, 0))).toBeLessThan((1.06 * speed * 24) / 768);
  });

  test("turbulence moves each axis by Perlin noise with the next seed", async () => {
    const both = await render((pixel) => {
      const point = at(pixel);
      const field = point.map((_, axis) => noise(point, { seed: 5 + axis, frequency: 3, octaves: 2 }));
      const moved = turbulence(point, { seed: 5, frequency: 3, roughness: 2, power: 0.25 });
      return moved.sub(point).sub(field.mul(2).sub(1).mul(0.25)).length();
    });
    assertClose(both, 0, 1e-6);
  });
});

test.each(["perlin", "simplex"])("%s is as steep along the diagonals as along the axes", async (type) => {
  const map = await render(({ u, v }) => noise(vec2(u, v), { type, frequency: 24, octaves: 2 }), 1024);
  const slopes = [steps(map, 5, 0), steps(map, 0, 5), steps(map, 3, 4), steps(map, 4, 3)].map(mean);
  expect(Math.max(...slopes) / Math.min(...slopes)).toBeLessThan(1.08);
});

describe("on a line", () => {
  test.each(["perlin", "simplex", "value"])("%s is smooth, has the contrast of 2D, and repeats", async (type) => {
    const line = async (options) => (await render(({ u }) => noise(u, { type, ...options }), 4096, 1)).data;
    const plane = await render(({ u, v }) => noise(vec2(u, v), { type, frequency: 50 }));
    expect(deviation(await line({ frequency: 1000 })) / deviation(plane.data)).toBeCloseTo(1, 0.7);
    const data = await line({ frequency: 16, period: [0.5] });
    expect(largest(data.subarray(2).map((h, at) => Math.abs(h - 2 * data[at + 1] + data[at])))).toBeLessThan(5e-4);
    expect(largest(data.subarray(2048).map((h, at) => Math.abs(h - data[at])))).toBeLessThan(1e-5);
  });

  test("voronoi with no jitter is the distance to the middle of each cell", async () => {
    const map = await render(({ x }) => noise(x.div(8), { type: "voronoi", jitter: 0 }), 32, 1);
    assertClose(map, (x) => Math.abs((x % 8) / 8 - 0.5));
  });

  test("white noise is unrelated to its neighbours", async () => {
    const { data } = await render(({ x, y }) => noise(x.add(y.mul(256)), { type: "white" }), 256);
    for (const lag of [1, 2, 3, 256]) {
      expect(Math.abs(correlation(data.subarray(lag), data.subarray(0, -lag)))).toBeLessThan(0.016);
    }
  });
});

test("white noise is uniform, and unrelated to its neighbours", async () => {
  const { data } = await render(({ x, y }) => noise(vec2(x, y), { type: "white" }), 256);
  const bins = new Array(16).fill(0);
  for (const value of data) bins[Math.floor(value * 16)]++;
  for (const count of bins) expect(Math.abs(count - 4096)).toBeLessThan(260);
  for (const lag of [1, 2, 3, 255, 256, 257, 512]) {
    expect(Math.abs(correlation(data.subarray(lag), data.subarray(0, -lag)))).toBeLessThan(0.016);
  }
});

test.each([
  ["euclidean", "f1", (x, y) => Math.hypot(x, y)],
  ["manhattan", "f1", (x, y) => (x + y) / 1.4],
  ["chebyshev", "f1", (x, y) => Math.max(x, y) / 0.9],
  ["euclidean", "f2", (x, y) => Math.hypot(1 - Math.max(x, y), Math.min(x, y)) / 1.25],
  ["euclidean", "f2-f1", (x, y) => Math.hypot(1 - Math.max(x, y), Math.min(x, y)) - Math.hypot(x, y)],
  ["euclidean", "edges", (x, y) => (0.5 - Math.max(x, y)) / 0.55],
])("with no jitter, %s %s is measured from the centres of squares", async (metric, feature, expected) => {
  const options = { type: "voronoi", metric, feature, jitter: 0, frequency: 2 };
  const fromCenter = (index) => Math.abs((((index + 0.5) / 16) % 1) - 0.5);
  const map = await render(({ u, v }) => noise(vec2(u, v), options), 32);
  assertClose(map, (x, y) => expected(fromCenter(x), fromCenter(y)));
});

test("each voronoi cell has one value, which changes only at its edges", async () => {
  const draw = (feature) =>
    render(({ u, v }) => noise(vec2(u, v), { type: "voronoi", feature, frequency: 5, period: [1, 1] }));
  const [cells, edges] = [await draw("cell"), await draw("edges")];
  expect(new Set(cells.data).size).toBe(25);
  const atChanges = edges.data.filter((_, index) => index % 128 > 0 && cells.data[index] !== cells.data[index - 1]);
  expect(largest(atChanges)).toBeLessThan(5 / 128 / 0.55 + 1e-4);
});

test("spheres, cylinders and the checker have their closed forms", async () => {
  const map = await render(({ u, v }) => {
    const of = (type) => noise(vec3(u, v, 0.4), { type, frequency: 3 });
    return vec3(of("spheres"), of("cylinders"), of("checker"));
  }, 16);
  const shell = (distance) => 0.5 + 0.5 * Math.cos(2 * Math.PI * distance);
  assertClose(map, (column, row) => {
    const [x, y, z] = [(3 * (column + 0.5)) / 16, (3 * (row + 0.5)) / 16, 1.2];
    return [shell(Math.hypot(x, y, z)), shell(Math.hypot(x, z)), (Math.floor(x) + Math.floor(y) + 1) % 2];
  });
});

test("erosion takes detail away and leaves the first octave", async () => {
  const draw = (erosion, octaves) => render(({ u, v }) => noise(vec2(u, v), { frequency: 3, octaves, erosion }), 256);
  assertClose(await draw(2, 1), await draw(0, 1), 1e-6);
  expect(mean(steps(await draw(1, 6), 1, 0))).toBeLessThan(0.8 * mean(steps(await draw(0, 6), 1, 0)));
});

test("the same arguments give the same values in every release", async () => {
  const map = await render(() => {
    const of = (type) => noise(vec2(0.3, 0.7), { type, seed: 1, octaves: 3 });
    return vec4(of("perlin"), of("simplex"), of("ridged"), of("voronoi"));
  }, 1);
  expect([...map.data]).toMatchInlineSnapshot(`
    [
      0.40828144550323486,
      0.3517345190048218,
      0.6444429755210876,
      0.42692801356315613,
    ]
  `);
});

test("an octave of 2D Perlin noise stays within its budget of operations for each pixel", () => {
  const count = (octaves) => {
    const kernel = ({ u, v }) => noise(vec2(u, v), { frequency: 8, octaves });
    const { instructions, outputs } = flatten(trace({ width: 64, height: 64 }, {}, kernel).channels);
    const perPixel = groupByScope(instructions, outputs).get("pixel");
    return perPixel.filter((index) => instructions[index].op !== "float.bits").length;
  };
  expect(count(6) - count(5)).toBeLessThanOrEqual(53);
});

test.each([
  [() => noise(0.5), /a float, a vec2, a vec3 or a vec4/],
  [({ u }) => noise(vec4(u), { phase: 0 }), /no axis left for a phase/],
  [({ u }) => noise(u, { phase: 0, loopLength: 1 }), /loopLength at least 2/],
  [({ u }) => noise(u, { phase: u }), /phase must be a JavaScript number/],
  [({ u }) => noise(vec2(u), { type: "constructor" }), /no noise "constructor"/],
  [({ u }) => noise(vec2(u), { octaves: 0 }), /from 1 to 16/],
  [({ u }) => noise(vec2(u), { seed: u }), /seed must be a whole JavaScript number/],
  [({ u }) => noise(vec2(u), { type: "voronoi", feature: "f3" }), /no feature "f3"/],
])("a wrong argument is explained (%#)", (kernel, message) => expect(render(kernel, 1)).rejects.toThrow(message));
