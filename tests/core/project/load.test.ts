import fc from "fast-check";
import { TexmillError } from "texmill";
import { expect, test } from "vitest";
import { holds, randomRaster } from "../../support/random.js";
import { workspace } from "../../support/workspace.js";

const clean = `{
  "version": 1,
  "maps": {
    "height": { "plugin": "image", "props": { "path": "art/höhe–1.png" } },
    "normal": { "plugin": "normal", "inputs": { "height": "height" }, "props": { "relief": 2.5, "coords": "directx" } }
  },
  "outputs": [{ "map": "normal", "path": "out/n.png", "bits": 8 }]
}`;

async function prepared() {
  const space = await workspace();
  await space.saveImage("art/höhe–1.png", randomRaster(6, 6, 1, 16));
  return { ...space, run: (content) => space.host.run(space.write("job.json", content)) };
}

test.each([
  ["a UTF-8 mark", `\ufeff${clean}`],
  ["UTF-16 with a mark", Buffer.from(`\ufeff${clean}`, "utf16le")],
  ["UTF-16 without a mark", Buffer.from(clean, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(clean.replace("–", "\x96"), "latin1")],
  ["CRLF", clean.replaceAll("\n", "\r\n")],
  ["CR, with comments", `// rock\r${clean.replaceAll("\n", " /* , */\r")}`],
  ["trailing commas", clean.replace("8 }]", "8, },],")],
  ["backslashes", clean.replaceAll("/", "\\\\")],
  ["quoted numbers", clean.replace(/: ([\d.]+)/g, ': "$1"')],
  ["other letter case", clean.replace("directx", "DirectX").replace('"image"', '"Image"')],
  ["decomposed accents", clean.normalize("NFD")],
  ["no-break spaces and a DOS end mark", `${clean.replaceAll("  ", "\u00a0 ")}\x1a`],
])("a project saved with %s gives the same file", async (_, content) => {
  const { run, read, write } = await prepared();
  await run(clean);
  const expected = read("out/n.png");
  write("out/n.png", "old");
  await run(content);
  expect(read("out/n.png").equals(expected)).toBe(true);
});

test.each([
  [/:5:97 The key "relief" is a duplicate of the one on line 5/, clean.replace('"coords"', '"relief": 3, "coords"')],
  [/:5:94 2,5 has a decimal comma\. Write 2\.5/, clean.replace("2.5", "2,5")],
  [/:4:\d+ .*lone backslash/, clean.replace("art/", "art\\")],
  [/:7:\d+ .*lone backslash/, clean.replace("out/n", "out\\n")],
  [/:2:3 .*straight double quotes/, clean.replace('"version"', "“version”")],
  [/"NaN" is not JSON/, clean.replace("2.5", "NaN")],
  [/may be cut off/, clean.slice(0, -1)],
  [/Did you mean "höhe–1\.png"/, clean.replace("höhe", "Höhe")],
  [/is empty/, ""],
  [/must be an object/, "[]"],
  [/nested at most 32 deep/, "[".repeat(100_000)],
  [/a project may have 4194304/, " ".repeat(5 << 20)],
  [
    /the limit is 2000/,
    JSON.stringify({ maps: { a: { plugin: "blur", filters: Array(2000).fill({ plugin: "blur" }) } } }),
  ],
])("a wrong project is told %s", async (message, content) => {
  const { run, list } = await prepared();
  await expect(run(content)).rejects.toThrow(message);
  expect(list()).toEqual(["art", "job.json"]);
});

test("names that objects inherit are ordinary names", async () => {
  const { run } = await prepared();
  expect((await run(clean.replace('"height": {', '"__proto__": {').replace('": "height"', '": "__proto__"'))).ok).toBe(
    true,
  );
  await expect(run(clean.replace('": "height"', '": "constructor"'))).rejects.toThrow(/There is no map "constructor"/);
});

test("a chain as long as the limit allows is planned and run", async () => {
  const { host } = await workspace();
  const link = (_, index) => [`m${2000 - index}`, { plugin: "convert-normal", inputs: { normal: `m${1999 - index}` } }];
  const m0 = randomRaster(2, 2, 3, 8);
  const { m2000 } = await host.compute({ maps: Object.fromEntries(Array.from({ length: 2000 }, link)) }, ["m2000"], {
    maps: { m0 },
    bits: 8,
  });
  expect(m2000.data).toEqual(m0.data);
});

test("any damage to a project gives a result or an explained error", async () => {
  const { host, write } = await prepared();
  const pieces = fc.constantFrom(...'{}[],:"\\/*0-.e \0', "null", "true", '"x"', "${a}", "[]", "{}");
  await holds(
    fc.asyncProperty(fc.nat(clean.length), fc.nat(12), pieces, async (at, cut, piece) => {
      const file = write("job.json", clean.slice(0, at) + piece + clean.slice(at + cut));
      const outcome = await host.compute(file, ["normal"]).catch((error) => error);
      expect(outcome instanceof TexmillError || outcome.normal.width === 6).toBe(true);
    }),
    400,
  );
});
