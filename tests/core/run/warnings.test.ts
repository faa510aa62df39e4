import { expect, test } from "vitest";
import { versionRefusal } from "../../../api/node/version.js";
import { testHost } from "../../support/workspace.js";

const warningsOf = async (plugin, props, output = "a.png") => {
  const { warnings } = await (await testHost()).apply(undefined, [{ plugin, props: { size: 8, ...props } }], {
    output,
    files: {},
    bits: output === "a.png" ? 8 : 32,
  });
  return warnings.map(({ message }) => message);
};

test.each([
  ["grid", { cell: 4, divisions: [2, 2] }, /"cell" of grid has no effect with divisions/],
  ["noise", { type: "perlin", metric: "manhattan" }, /"metric" of noise has no effect with type=perlin/],
  ["gradient", { type: "radial", angle: 20 }, /"angle" of gradient has no effect with type=radial/],
])("%s names the property that another overrules", async (plugin, props, message) => {
  expect(await warningsOf(plugin, props)).toEqual([expect.stringMatching(message)]);
});

test("a property that is left out is not overruled", async () => {
  expect(await warningsOf("grid", { divisions: [2, 2] })).toEqual([]);
});

test.each(["a.png", "a.tif"])("infinity in %s is named, and a large number is not", async (output) => {
  expect(await warningsOf("expression", { code: "-1 / (x - x)" }, output)).toContainEqual(
    expect.stringContaining("infinite"),
  );
  expect(await warningsOf("expression", { code: "1e30" }, output)).not.toContainEqual(
    expect.stringContaining("infinite"),
  );
});

test("a project in Shift JIS is told its encoding, not of a backslash", async () => {
  const table = Buffer.from([0x95, 0x5c, 0x96, 0xca]);
  const bytes = Buffer.concat([Buffer.from('{ "description": "'), table, Buffer.from('", "maps": {} }')]);
  await expect((await testHost()).run("a.json", { files: { "a.json": bytes } })).rejects.toThrow(
    /Shift JIS.*Save it as UTF-8/,
  );
});

test("versions of Node that lack what is needed are refused", () => {
  const versions = ["18.20.4", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "23.0.0", "26.1.0"];
  expect(versions.filter((node) => !versionRefusal({ node }))).toEqual(["20.19.0", "22.12.0", "23.0.0", "26.1.0"]);
});
