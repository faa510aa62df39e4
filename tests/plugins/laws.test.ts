import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createHost } from "texmill";
import { checkLaws } from "texmill/testing";
import { describe, expect, test } from "vitest";
import { root, workspace } from "../support/workspace.js";

// Each family's laws.ts gives options for the plugins that need them, or a list of options to try several.
const options = Object.assign(
  {},
  ...Object.values(import.meta.glob("./*/laws.ts", { eager: true, import: "default" })),
);
const host = await createHost();
const plugins = await host.plugins();
await host.shutdown();

describe.each(plugins.map((plugin) => [plugin.id, plugin]))("%s", (id, plugin) => {
  test.each([options[id] ?? {}].flat())("keeps the laws with %j", (given) => checkLaws(id, given));

  test("has an example that runs without a warning", async () => {
    const { texmill, path } = await workspace();
    const words = plugin.example.match(/(?:[^\s"]|"[^"]*")+/g).map((word) => word.replaceAll('"', ""));
    const { stdout } = await texmill(["apply", ...words, "-o", path("out.png"), "--json"], {
      cwd: join(root, "examples/samples"),
    });
    expect(JSON.parse(stdout)).toMatchObject({ ok: true, warnings: [] });
    expect(readFileSync(path("out.png")).length).toBeGreaterThan(0);
  });
});
