import { assertClose, checkLaws } from "texmill/testing";
import { expect, test } from "vitest";
import { randomRaster } from "../../support/random.js";
import { workspace } from "../../support/workspace.js";

const soften = (relief = 8) => ({
  params: { source: "own.png", radius: 1, unused: "x" },
  maps: {
    height: { plugin: "image", props: { path: "${source}" } },
    soft: { plugin: "blur", inputs: { source: "height" }, props: { radius: "${radius}" } },
    normal: { plugin: "normal", inputs: { height: "soft" }, props: { relief } },
  },
  outputs: [{ map: "normal", path: "${unused}.png" }, { map: "soft" }],
});

async function prepared() {
  const space = await workspace();
  await space.saveImage("h.png", randomRaster(16, 16, 1, 16));
  await space.saveImage("lib/own.png", randomRaster(4, 4, 1, 16));
  space.write("lib/soften.texmill.json", soften());
  const result = async (words) => {
    const { code, stderr } = await space.texmill(
      `apply ${words} --plugin lib/soften.texmill.json --bits 32 -o out.tif`,
    );
    expect(code, stderr).toBe(0);
    return space.loadImage("out.tif");
  };
  return { ...space, result };
}

test("a project gives what its steps give, and reads its own file where it has no input", async () => {
  const { result, list } = await prepared();
  assertClose(
    await result("h.png tile=xy soften radius=10%"),
    await result("h.png tile=xy blur radius=10% normal relief=8"),
    0,
  );
  assertClose(await result("soften.soft"), await result("lib/own.png blur radius=1"), 0);
  expect(list("lib")).toEqual(["own.png", "soften.texmill.json"]);
});

test("its params are declared as the properties that they fill, and it keeps the laws", async () => {
  const { host, path } = await prepared();
  const plugins = [path("lib/soften.texmill.json")];
  const [declared] = await host.plugins({ plugins, maps: {} }, { ids: ["soften"] });
  expect(declared).toMatchObject({
    inputs: { source: { optional: true } },
    props: { radius: { type: "length", default: 1 } },
  });
  expect([Object.keys(declared.props), Object.keys(declared.results)]).toEqual([["radius"], ["normal", "soft"]]);
  await checkLaws("soften", { plugins, skip: ["threads", "sizes"] });
});

test("projects nest, and an edit to the inner one redoes only what it changes", async () => {
  const { host, write } = await prepared();
  const image = { plugin: "image", props: { path: "${source}" } };
  const outputs = [{ map: "made" }, { map: "made.soft" }];
  write("lib/outer.texmill.json", {
    plugins: ["./soften.texmill.json"],
    maps: { image, made: { plugin: "soften", inputs: { source: "image" } } },
    outputs,
  });
  const job = write("job.json", {
    plugins: ["lib/outer.texmill.json", "lib/soften.texmill.json"],
    params: { source: "h.png" },
    maps: { image, both: { plugin: "outer", inputs: { source: "image" } } },
    outputs: [{ map: "both" }, { map: "both.made.soft" }],
  });
  const run = async () =>
    (await host.run(job, { incremental: true })).outputs.map(({ kind, status }) => `${kind} ${status}`);
  expect(await run()).toEqual(["normal written", "height written"]);
  write("lib/soften.texmill.json", soften(9));
  expect(await run()).toEqual(["normal written", "height unchanged"]);
});

test.each([
  [{ plugins: ["./loop.texmill.json"] }, /cannot include itself: .*loop\.texmill\.json → /],
  [{}, /cannot use itself: loop → loop/],
  [{ maps: { a: { plugin: "nois" } } }, /loop\.texmill\.json:\d+:\d+ There is no plugin "nois"/],
  [{ outputs: [] }, /it has none/],
])("a wrong project is explained in its own file: %#", async (change, message) => {
  const { host, write } = await workspace();
  const plugins = [write("loop.texmill.json", { maps: { a: { plugin: "loop" } }, outputs: [{ map: "a" }], ...change })];
  await expect(host.compute({ plugins, maps: { a: { plugin: "loop" } } }, ["a"])).rejects.toThrow(message);
});

test("within a project, its own id is the built-in's", async () => {
  const { host, write } = await workspace();
  const maps = { a: { plugin: "constant", props: { size: 2, color: 1 } } };
  const plugins = [write("constant.texmill.json", { maps, outputs: [{ map: "a" }] })];
  assertClose((await host.compute({ plugins, maps: { b: { plugin: "constant" } } }, ["b"])).b, [1, 1, 1]);
});
