import { assertClose } from "texmill/testing";
import { expect, test } from "vitest";
import { workspace } from "../../support/workspace.js";

const grey = { width: 1, height: 1, channels: 3, data: Uint8Array.of(128, 128, 128) };

test.each([
  [{}, {}, 128],
  [{ kind: "color" }, {}, 128],
  [{ kind: "color" }, { space: "linear" }, 55],
  [{ kind: "color", space: "linear" }, {}, 188],
  [{ kind: "data", space: "linear" }, {}, 128],
])("only colour knows gamma: read as %j and written with %j", async (props, write, expected) => {
  const { host, saveImage, loadImage, folder } = await workspace();
  await saveImage("in.png", grey);
  const maps = { file: { plugin: "image", props: { path: "in.png", ...props } } };
  await host.run({ maps, outputs: [{ map: "file", path: "out.png", write }] }, { base: folder });
  expect((await loadImage("out.png", {}, 8)).data[0]).toBe(expected);
});

test("a colour file read as height is its luma", async () => {
  const { saveImage, loadImage } = await workspace();
  await saveImage("in.png", { ...grey, data: Uint8Array.of(255, 0, 255) });
  assertClose(await loadImage("in.png", { kind: "height" }), 0.2126 + 0.0722);
});

test.each([
  ["", /It is empty/],
  ["version https://git-lfs.github.com/spec/v1", /git lfs pull/],
  ["not an image", /does not start as a png file does/],
])("a file that holds %j is explained", async (content, message) => {
  const { write, loadImage } = await workspace();
  write("bad.png", content);
  await expect(loadImage("bad.png")).rejects.toThrow(message);
});
