import { definePlugin, input, vec3 } from "texmill/sdk";
import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";
import { testHost } from "../../support/workspace.js";

const probe = (declaration) => definePlugin({ id: "probe", version: 1, description: "Probes.", ...declaration });
/** What a kernel sees at an input, as raw numbers. */
const seen = (declared, b, more = {}, a = makeMap(b.width ?? 1, b.height ?? 1, () => 0)) =>
  runPlugin(probe({ inputs: { a: input.data(), b: declared }, kernel: ({ inputs }) => inputs.b.at(), ...more }), {
    inputs: { a, b },
  });
const one = (pixel, description) => makeMap(1, 1, () => pixel, description);

test("normals arrive in the plugin's system, and leave in the input's", async () => {
  const normal = one([0.6, 0.7, 0.9], { kind: "normal", coords: "directx" });
  assertClose(await seen(input.normal(), normal), [0.2, -0.4, 0.8]);
  assertClose(await seen(input.normal(), normal, { coords: "left,down,far" }), [-0.2, 0.4, -0.8]);
  const tiltUp = probe({ inputs: { normal: input.normal() }, kernel: () => vec3(0, 0.6, 0.8) });
  const result = await runPlugin(tiltUp, { inputs: { normal } });
  assertClose(result, [0.5, 0.2, 0.9]);
  expect(result.coords).toBe("directx");
});

test("colours arrive in the plugin's space, and as height by their stored luma", async () => {
  const color = one([0.5, 0.25, 1], { kind: "color", space: "srgb" });
  assertClose(await seen(input.color(), color), [0.214041, 0.050876, 1]);
  assertClose(await seen(input.color(), color, { space: "srgb" }), [0.5, 0.25, 1]);
  assertClose(await seen(input.any(), color), [0.5, 0.25, 1]);
  assertClose(await seen(input.height(), color), 0.2126 * 0.5 + 0.7152 * 0.25 + 0.0722);
});

test("a number or a colour is a constant, and defaults fill in", async () => {
  assertClose(await seen(input.height(), 7), 7);
  assertClose(await seen(input.color(), "#ff0080"), [1, 0, 0.215861]);
  const plugin = probe({
    inputs: { a: input.data(), b: input.data({ default: 0.25 }), c: input.data({ optional: true }) },
    kernel: ({ inputs }) => inputs.b.at().add(inputs.c?.at() ?? 10),
  });
  assertClose(await runPlugin(plugin, { inputs: { a: one(0) } }), 10.25);
  await expect(runPlugin(plugin, { inputs: { a: 1 } })).rejects.toThrow(/at least one input an image/);
});

test("other inputs are resampled to the first, unless their aspect differs", async () => {
  const blank = (width, height) => makeMap(width, height, () => 0);
  assertClose(
    await seen(
      input.data(),
      makeMap(4, 2, (x, y) => x + 4 * y),
      {},
      blank(2, 1),
    ),
    (x) => 2 * x + 2.5,
  );
  assertClose(
    await seen(
      input.data(),
      makeMap(2, 1, (x) => x),
      {},
      blank(4, 2),
    ),
    (x) => [0, 0.25, 0.75, 1][x],
  );
  await expect(seen(input.data(), blank(8, 2), {}, blank(4, 4))).rejects.toThrow(/"b" is 8x2 and "a" is 4x4/);
});

test("alpha passes through unless the plugin sets or drops it", async () => {
  const inputs = { a: one([0.5, 0.25]) };
  const declared = { a: input.data() };
  assertClose(await runPlugin(probe({ inputs: declared, kernel: () => vec3(1, 0, 0) }), { inputs }), [1, 0, 0, 0.25]);
  assertClose(await runPlugin(probe({ inputs: declared, kernel: () => ({ value: 1, alpha: 0 }) }), { inputs }), [1, 0]);
  assertClose(await runPlugin(probe({ inputs: declared, output: { alpha: false }, kernel: () => 1 }), { inputs }), 1);
  assertClose(
    await runPlugin(probe({ inputs: declared, process: ({ createMap }) => createMap({ channels: 1 }) }), { inputs }),
    [0, 0.25],
  );
});

test("each cell of a sheet is processed as its own image", async () => {
  const host = await testHost();
  const sheet = randomMap(24, 10, 2, { kind: "height", cell: { width: 8, height: 5 } });
  const cut = (map) => makeMap(8, 5, (x, y) => pixelAt(map, x + 8, y + 5), { kind: "height" });
  const maps = {
    out: { plugin: "blur", inputs: { source: "in" }, filters: [{ plugin: "normal", props: { relief: "50%" } }] },
  };
  const run = async (map) => (await host.compute({ maps }, ["out"], { maps: { in: map } })).out;
  assertClose(cut(await run(sheet)), await run(cut(sheet)), 0);
  await expect(run({ ...sheet, cell: { width: 7, height: 5 } })).rejects.toThrow(
    /24x10 is not a whole number of 7x5 cells/,
  );
});

test("a mask keeps the first input, or the neutral value where the kinds differ", async () => {
  const host = await testHost();
  const given = { h: makeMap(3, 1, (x) => x / 4), m: makeMap(3, 1, (x) => x / 2) };
  const maps = {
    inverted: {
      plugin: "blur",
      inputs: { source: "h" },
      props: { radius: 0 },
      filters: [{ plugin: "height", props: { invert: true } }],
      mask: "m",
    },
    normal: { plugin: "normal", inputs: { height: "h" }, props: { relief: 4 }, mask: "m" },
  };
  const { inverted, normal } = await host.compute({ maps }, ["inverted", "normal"], { maps: given });
  assertClose(inverted, (x) => [0, 0.5, 0.5][x]);
  assertClose(normal, (x) => [0.5 - Math.sin((x * Math.PI) / 8) / 2, 0.5, 0.5 + Math.cos((x * Math.PI) / 8) / 2]);
});
