import { definePlugin, input } from "texmill/sdk";
import { assertClose, makeMap } from "texmill/testing";
import { expect, test } from "vitest";
import { randomRaster } from "../support/random.js";
import { testHost, workspace } from "../support/workspace.js";

const STEPS = [
  { plugin: "normal", props: { relief: 8 } },
  { plugin: "convert-normal", props: { to: "directx" } },
];
const CHAIN = "normal relief=8 convert-normal to=directx";

async function prepared() {
  const space = await workspace();
  await space.saveImage("h.png", randomRaster(24, 16, 1, 16));
  /** Runs the command with bytes on its standard input, and keeps its standard output as bytes. */
  const piped = async (words, bytes) => {
    const { child, done } = space.start(words);
    const pieces = [];
    child.stdout.setEncoding("latin1").on("data", (piece) => pieces.push(piece));
    child.stdin.on("error", () => {}).end(bytes);
    return { ...(await done), bytes: Buffer.from(pieces.join(""), "latin1") };
  };
  return { ...space, piped };
}

test("apply gives the file and the report of the command", async () => {
  const { host, texmill, path, read } = await prepared();
  const printed = JSON.parse((await texmill(`apply h.png tile=xy ${CHAIN} -o a.png --bits 8 --json`)).stdout);
  const report = await host.apply({ path: path("h.png"), tile: "xy" }, STEPS, { output: path("b.png"), bits: 8 });
  expect(read("b.png")).toEqual(read("a.png"));
  expect(report).toEqual({ ...printed, outputs: [{ ...printed.outputs[0], path: path("b.png") }] });
});

test("further inputs are files, bytes or constants, and text is never taken for a param", async () => {
  const { host, path, read, saveImage, loadImage } = await prepared();
  for (const [name, value] of [
    ["$${r}.tif", 0.25],
    ["g.tif", 0.5],
  ])
    await saveImage(
      name,
      makeMap(2, 2, () => value),
    );
  const inputs = { r: path("${r}.tif"), g: { path: "g.tif", bytes: read("g.tif") }, b: 0.75 };
  await host.apply(undefined, [{ plugin: "pack", inputs }], { output: path("packed.tif") });
  assertClose(await loadImage("packed.tif"), [0.25, 0.5, 0.75]);
});

test("the files of a chain are read by the built-in, whoever has its id", async () => {
  const [{ path, loadImage }, host] = [await prepared(), await testHost()];
  host.register(
    definePlugin({ id: "image", version: 1, description: "Mine.", inputs: { a: input.any() }, kernel: () => 0.25 }),
  );
  await host.apply(path("h.png"), [{ plugin: "image" }], { output: path("a.tif"), bits: 32 });
  assertClose(await loadImage("a.tif"), 0.25);
});

test.each([
  [["h.png", STEPS, {}], /"output" must be text.*missing/],
  [["h.png", STEPS[0], { output: "-" }], /steps must be a list/],
  [["h.png", [{ plugin: "normal", relief: 8 }], { output: "-" }], /no key "relief"\. Properties go under "props"/],
  [[new Uint8Array(9), STEPS, { output: "-" }], /\{ path: "rock\.png", bytes \}/],
  [["h.png", STEPS, { output: "a.png", format: "tiff" }], /"a\.png" is not the name of a \.tiff file/],
  [["h.png", STEPS, { output: "-", files: new Map() }], /"files" must be an object/],
  [["h.png", STEPS, { output: "-", files: { "h.png": new Blob() } }], /await its arrayBuffer/],
  [["h.png", STEPS, { ouput: "-" }], /Did you mean "output"/],
])("a wrong call is explained: %#", async (args, message) => {
  await expect((await workspace()).host.apply(...args)).rejects.toThrow(message);
});

test.each([
  ["", "png"],
  [" --format tiff", "tif"],
  [" --format .exr", "exr"],
])("a pipe%s carries the bytes that a file would have", async (flags, extension) => {
  const { piped, texmill, read, list } = await prepared();
  const { code, bytes } = await piped(`apply - ${CHAIN} -o -${flags}`, read("h.png"));
  expect([code, list()]).toEqual([0, ["h.png"]]);
  await texmill(`apply h.png ${CHAIN} -o n.${extension}`);
  expect(bytes).toEqual(read(`n.${extension}`));
});

test("standard input serves any input beside files on disk, and inspect", async () => {
  const { piped, texmill, read } = await prepared();
  await piped("apply h.png pack g=- b=- -o a.png", read("h.png"));
  await texmill("apply h.png pack g=h.png b=h.png -o b.png");
  expect(read("a.png")).toEqual(read("b.png"));
  expect(JSON.parse((await piped("inspect - --json", read("h.png"))).bytes)).toMatchObject({ width: 24, bits: 16 });
});

test.each([
  ["apply - -o -", "", 1, /stdin: .*empty/],
  ["apply - -o -", "some text", 1, /stdin: .*no known format/],
  ["apply h.png -o - --json", "", 2, /both write to standard output/],
])("%s fails clearly", async (words, text, code, message) => {
  const result = await (await prepared()).piped(words, text);
  expect([result.code, result.stderr]).toEqual([code, expect.stringMatching(message)]);
  expect(result.bytes.includes("PNG")).toBe(false);
});

test("inspect gives what the command prints", async () => {
  const { host, texmill, read } = await prepared();
  const printed = JSON.parse((await texmill("inspect h.png --json")).stdout);
  expect(await host.inspect("h.png", { files: { "h.png": read("h.png") } })).toEqual(printed);
});
