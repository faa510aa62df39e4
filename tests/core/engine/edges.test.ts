import fc from "fast-check";
import { definePlugin, input, prop } from "texmill/sdk";
import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { holds, randomMap, randomRaster } from "../../support/random.js";
import { testHost } from "../../support/workspace.js";

const shift = (edge) =>
  definePlugin({
    id: "shift",
    version: 1,
    description: "Averages a pixel with another.",
    inputs: { source: input.height({ edge }) },
    props: { by: prop.vector({ length: 2, description: "The other's offset." }) },
    kernel: ({ inputs: { source }, props }) =>
      source
        .at(...props.by)
        .add(source.at())
        .mul(0.5),
  });

test.each([
  ["clamp", [3, 5, 7, 7]],
  ["clear", [3, 0, 0, 0]],
  ["extrapolate", [3, 5, 7, 9]],
])("the edge mode %s holds on both axes", async (edge, [third]) => {
  const beyond = { clamp: [3, 3], clear: [0, 0], extrapolate: [4, 5] }[edge];
  const expected = [1, 2, 3].map((value, index) => (value + [third, ...beyond][index]) / 2);
  const across = await runPlugin(shift(edge), {
    inputs: { source: makeMap(3, 1, (x) => x + 1) },
    props: { by: [2, 0] },
  });
  const up = await runPlugin(shift(edge), {
    inputs: { source: makeMap(1, 3, (_, y) => 3 - y) },
    props: { by: [0, -2] },
  });
  expect([...across.data]).toEqual(expected);
  expect([...up.data].reverse()).toEqual(expected);
});

test("a fused chain equals its steps done one by one, on sheets too", async () => {
  const host = await testHost();
  host.register(shift("clamp"));
  const [side, offset] = [fc.integer({ min: 1, max: 9 }), fc.integer({ min: -11, max: 11 })];
  const steps = fc.array(fc.tuple(offset, offset), { minLength: 1, maxLength: 30 });
  const grid = fc.constantFrom([1, 1], [3, 2]);
  await holds(
    fc.asyncProperty(
      side,
      side,
      grid,
      fc.constantFrom("none", "x", "y", "xy"),
      steps,
      async (width, height, [columns, rows], tile, offsets) => {
        const source = randomMap(width * columns, height * rows, 1, {
          tile,
          cell: columns > 1 ? { width, height } : undefined,
        });
        const move = (index, by, count, wrap) => {
          const within = (index % count) + by;
          return (
            index -
            (index % count) +
            (wrap ? ((within % count) + count) % count : Math.max(0, Math.min(count - 1, within)))
          );
        };
        const expected = offsets.reduce(
          (map, [dx, dy]) =>
            makeMap(map.width, map.height, (x, y) => {
              const other = pixelAt(
                map,
                move(x, dx, width, tile.includes("x")),
                move(y, dy, height, tile.includes("y")),
              );
              return (other[0] + pixelAt(map, x, y)[0]) / 2;
            }),
          source,
        );
        const maps = Object.fromEntries(
          offsets.map((by, index) => [
            `s${index + 1}`,
            { plugin: "shift", inputs: { source: `s${index}` }, props: { by } },
          ]),
        );
        const last = `s${offsets.length}`;
        assertClose((await host.compute({ maps }, [last], { maps: { s0: source } }))[last], expected, 0);
      },
    ),
    60,
  );
});

test("a reach too tall for a ring of rows is read all the same", async () => {
  const source = randomMap(9000, 3, 1, { tile: "xy" });
  const result = await runPlugin(shift("clamp"), { inputs: { source }, props: { by: [0, 1000] } });
  assertClose(result, (x, y) => (pixelAt(source, x, y)[0] + pixelAt(source, x, (y + 1000) % 3)[0]) / 2, 1e-7);
});

test.each([8, 16].flatMap((bits) => [1, 2, 3, 4].map((channels) => [bits, channels])))(
  "%i-bit samples in %i channels pass through unchanged, and read as v / max",
  async (bits, channels) => {
    const host = await testHost();
    const raster = randomRaster(37, 5, channels, bits);
    const through = async (depth) =>
      (await host.compute({ maps: {} }, ["raster"], { maps: { raster }, bits: depth })).raster.data;
    expect(await through(bits)).toEqual(raster.data);
    expect(await through(32)).toEqual(Float32Array.from(raster.data, (sample) => sample / (2 ** bits - 1)));
  },
);
