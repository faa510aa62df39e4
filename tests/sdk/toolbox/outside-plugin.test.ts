import { readFileSync } from "node:fs";
import { runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { randomMap } from "../../support/random.js";
import { workspace } from "../../support/workspace.js";
import plugin from "./every-tool.js";

test("an outside plugin, as a file or an object, gets the same bytes on several threads as on one", async () => {
  const { write } = await workspace();
  const plugins = [write("every-tool.ts", readFileSync(new URL("every-tool.ts", import.meta.url)))];
  // A smaller map would not be shared out among threads.
  const inputs = { source: randomMap(1031, 769, 1, { tile: "x" }) };
  const bytesOf = async (given, options) => {
    const { data } = await runPlugin(given, { inputs, ...options });
    return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  };
  const alone = await bytesOf(plugin, { threads: 1 });
  expect(alone.equals(await bytesOf(plugin, { threads: 3 }))).toBe(true);
  expect(alone.equals(await bytesOf(plugin.id, { threads: 3, plugins }))).toBe(true);
});
