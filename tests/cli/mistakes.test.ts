import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, workspace } from "../support/workspace.js";

const BROKEN = `import { definePlugin, input } from "texmill/sdk";
export default definePlugin({ id: "broken", version: 1, description: "Slips.", inputs: { a: input.height() },
  kernel: ({ inputs }) => inputs.a.at().sbu(1) });`;

async function withSamples() {
  const space = await workspace();
  cpSync(join(root, "examples/samples"), space.folder, { recursive: true });
  space.write("broken.ts", BROKEN);
  const maps = { a: { plugin: "image", props: { path: "height.png" } } };
  space.write("fixed.json", { maps, outputs: [{ map: "a", path: "a.png" }] });
  return space;
}

test.each([
  ["apply height.png normal tile=xy -o o.png", 2, /belongs to a file/],
  ["apply height.png normal bits=8 -o o.png", 2, /--bits/],
  ["apply height.png normal quality=80 -o o.jpg", 2, /--write quality=/],
  ["apply height.png normal --relief 2 -o o.png", 2, /texmill apply --help/],
  ["apply height.png broken.ts -o o.png", 2, /--plugin broken\.ts/],
  ["apply height.png broken --plugin broken -o o.png", 2, /Did you mean "broken\.ts"/],
  ["apply height.png broken --plugin broken.ts -o o.png", 1, /sbu is not a function\. \(broken\.ts:3\)\n$/],
  ["apply height.png -o o.gif", 2, /No format writes "\.gif" files\. Use /],
  ["run color.png", 2, /It is not text/],
  ["run fixed.json --set source=color.png", 2, /no param "source"/],
  ["batch fixed.json color.png --out-dir out", 2, /No map reads \$\{source\}/],
  ["inspect color.png height.png", 2, /one file at a time/],
  ["apply normal.png occlusion -o o.png", 0, /warning: normal\.png: It looks like a normal map/],
  ["apply normal.png kind=height occlusion -o o.png", 0, /^wrote/],
  ["apply color.png normal --bits 8 -o o.png", 0, /^wrote/],
  ["apply color.png lit -o o.png", 0, /warning: color\.png: It is read as a normal map, but does not look like one/],
])("%s says what to do", async (words, code, message) => {
  const { texmill } = await withSamples();
  expect(await texmill(words)).toMatchObject({ code, stderr: expect.stringMatching(message) });
});
