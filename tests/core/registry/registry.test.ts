import { defineFormat, definePlugin, input, prop } from "texmill/sdk";
import { assertClose, makeMap } from "texmill/testing";
import { expect, test } from "vitest";
import { builtInRegistry } from "../../../api/built-ins.js";
import { checkDefinition } from "../../../core/registry/check.js";
import * as builtIns from "../../../plugins/index.js";
import { testHost, workspace } from "../../support/workspace.js";

const sound = { id: "mine", version: 1, description: "Mine.", kernel: () => 0 };

test.each(Object.values(builtIns).map((definition) => [definition.id, definition]))(
  "%s is declared soundly",
  (_, definition) => {
    expect(checkDefinition(definition)).toEqual([]);
  },
);

test.each([
  [{ id: "My Plugin" }, /"id" must be lower-case words joined by hyphens/],
  [{ version: undefined }, /"version" must be a whole number from 1, but it is missing/],
  [{ kernal: () => 0 }, /"kernal" is unknown\. Did you mean "kernel"/],
  [{ process: () => 0 }, /either a kernel or a process/],
  [{ sdk: 99 }, /needs version 99 of the SDK.*Update texmill/],
  [{ props: { gain: 3 } }, /"props\.gain" must be made with one of the prop functions/],
  [
    { props: { gain: prop.number({ default: 9, max: 4, description: "Gain." }) } },
    /default of "gain" must be a number of at most 4/,
  ],
  [{ inputs: { a: input.any() }, props: { a: prop.text({ description: "A." }) } }, /both an input and a property/],
])("the declaration %j is refused", async (change, message) => {
  const host = await testHost();
  expect(() => host.register(definePlugin({ ...sound, ...change }))).toThrow(message);
});

test("a format needs a reader or a writer", async () => {
  const host = await testHost();
  expect(() =>
    host.register(defineFormat({ id: "idle", version: 1, description: "Idle.", extensions: [".idle"] })),
  ).toThrow(/a read, a write, or both/);
});

const halving = (id) =>
  definePlugin({ ...sound, id, inputs: { source: input.any() }, kernel: ({ inputs }) => inputs.source.at().mul(0.5) });

test("an outside plugin takes a built-in's id with a note, and the built-in keeps a name", async () => {
  const [host, notes] = [await testHost(), []];
  host.register(halving("invert"));
  const inputs = { source: "flat" };
  const { mine, original } = await host.compute(
    { maps: { mine: { plugin: "invert", inputs }, original: { plugin: "texmill:invert", inputs } } },
    ["mine", "original"],
    { maps: { flat: makeMap(2, 2, () => 0.2) }, onNote: ({ message }) => notes.push(message) },
  );
  assertClose(mine, 0.1);
  assertClose(original, 0.8);
  expect(notes).toEqual([expect.stringMatching(/"invert" takes the place of the built-in.*"texmill:invert"/)]);
  expect(() => host.register(halving("invert"))).toThrow(/"invert" is taken by a registered plugin/);
});

test("a built-in that runs another gets the built-in", async () => {
  const photo = makeMap(32, 32, (x, y) => [x / 32, y / 32, ((x * y) % 7) / 7], { kind: "color" });
  const project = { maps: { tiled: { plugin: "seamless", inputs: { source: "photo" } } } };
  const [plain, extended] = [await testHost(), await testHost()];
  extended.register(halving("resize"));
  const tiledBy = async (host) => (await host.compute(project, ["tiled"], { maps: { photo } })).tiled;
  assertClose(await tiledBy(extended), await tiledBy(plain), 0);
});

test("an outside format takes a built-in's id, which still does what the outside one cannot", async () => {
  const { host, saveImage, loadImage } = await workspace();
  const header = () => ({ width: 1, height: 1, bits: 8 });
  const decode = () => ({ width: 1, height: 1, channels: 1, data: Uint8Array.of(51) });
  const read = { detect: (start) => start[1] === 0x50, header, decode };
  host.register(defineFormat({ id: "png", version: 1, description: "Mine.", extensions: [".png"], read }));
  await saveImage(
    "a.png",
    makeMap(2, 2, () => 1),
    { bits: 8 },
  );
  assertClose(await loadImage("a.png"), 0.2);
});

test("each built-in is exported under its id, by which the registry finds it unread", () => {
  const registry = builtInRegistry();
  const found = [...registry.pluginIds.map((id) => [id, registry.findPlugin(id)]), ...registry.formats];
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(Object.values(builtIns).map((each) => [each.id, each])));
});
