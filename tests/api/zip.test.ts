import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { platform } from "../../api/node/platform.js";
import { openFiles } from "../../core/files/access.js";
import { decode, png, zip } from "../support/sets.js";
import { failureOf, testHost, workspace } from "../support/workspace.js";

const COLOR = png([200, 100, 50]);
const SET = { "a_Color.png": COLOR, "a_NormalGL.png": png([128, 128, 255]) };
const make = async (bytes) =>
  (await testHost()).make(["m.zip"], { engine: "phaser", outDir: "out", files: { "m.zip": bytes } });

test.each([
  ["deflated", zip(SET)],
  ["stored", zip(SET, { method: 0 })],
  ["Zip64", zip(SET, {}, true)],
  ["from macOS", zip({ "top/": Buffer.of(), "top/é_Color.png": COLOR, "__MACOSX/top/._é_Color.png": Buffer.of(1) })],
  ["from Windows", zip({ "top\\textures\\a_Color.png": COLOR })],
])("a zip that is %s is read as its folder", async (_, bytes) => {
  const { contents, warnings } = await make(bytes);
  expect([decode(contents["out/m.png"]).at(), warnings]).toEqual([[200, 100, 50, 255], []]);
});

test.each([
  [/leads outside/, zip({ "../a_Color.png": COLOR })],
  [/leads outside/, zip({ "x\\..\\..\\a_Color.png": COLOR })],
  [/leads outside/, zip({ "/a_Color.png": COLOR })],
  [/leads outside/, zip({ "C:\\a_Color.png": COLOR })],
  [/twice/, zip({ "a_Color.png": COLOR, "./a_Color.png": COLOR })],
  [/no image/, zip(SET, { mode: 0o120777 })],
  [/cut off/, zip(SET).subarray(0, 200)],
  [/cut off/, Buffer.of()],
  [/damaged/, zip(SET, { packedSize: 1000 })],
  [/32 GiB/, zip(SET, { size: 2 ** 40 }, true)],
  [/under 2 GiB/, zip(SET, { size: 2 ** 31 })],
  [
    /20000 entries/,
    zip(Object.fromEntries(Array.from({ length: 20_001 }, (_, name) => [name, Buffer.of()])), { method: 0 }),
  ],
  [/does not unpack/, zip({ "a_Color.png": Buffer.alloc(1 << 22) }, { size: 100 })],
  [/does not unpack/, zip(SET, { size: 2 ** 30 })],
  [/does not unpack/, zip(SET, { crc: 1 })],
  [/password/, zip(SET, { flags: 1 })],
  [/method 14/, zip(SET, { method: 14 })],
])("a zip is refused with %s", async (message, bytes) => {
  const { problems } = await failureOf(make(bytes));
  expect(problems).toMatchObject([{ file: expect.stringMatching(/^m\.zip/), message: expect.stringMatching(message) }]);
});

test("the saved project reads from the zip, and only what has changed in it is redone", async () => {
  const { host, write, path } = await workspace();
  await host.make([write("m.zip", zip(SET))], { engine: "phaser", outDir: path("out") });
  write("m.zip", zip({ ...SET, "a_Color.png": png([1, 2, 3]) }));
  const { outputs } = await host.run(path("out/m.texmill.json"), { incremental: true });
  expect(outputs.map(({ status }) => status)).toEqual(["written", "unchanged"]);
  expect((await failureOf(host.inspect(path("m.zip/a_color.png")))).message).toMatch(/Did you mean "a_Color.png"/);
});

test("a zip outside a confined folder stays out of reach", async () => {
  const { write, path } = await workspace();
  write("in/own.zip", zip(SET));
  symlinkSync(write("other.zip", zip(SET)), path("in/link.zip"));
  const files = openFiles({ disk: { folder: path("in") } }, platform);
  expect(files.list(path("in/own.zip"))).toEqual(Object.keys(SET));
  for (const name of ["other.zip", "in/link.zip"]) {
    expect([files.list(path(name)), files.stat(path(`${name}/a_Color.png`))]).toEqual([[], undefined]);
    expect(() => files.open(path(`${name}/a_Color.png`))).toThrow(/outside the working folder/);
  }
});
