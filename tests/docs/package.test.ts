import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { installPacked } from "../support/packed.js";
import { workspace } from "../support/workspace.js";

/** The links of a page that lead to no file, or to no heading in it. */
function deadLinks(page) {
  const slugsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  return [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
    .filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !slugsOf(target).includes(anchor));
    })
    .map(([link]) => link);
}

test("the package is small, and has the whole manual with no dead link", async () => {
  const { target, paths, unpackedSize } = await installPacked((await workspace()).folder);
  expect(unpackedSize).toBeLessThan(30e6);
  expect(paths.filter((path) => /^dist\/site\/|\.cache$|\/(out|\.texmill)\//.test(path))).toEqual([]);

  const pages = paths.filter((path) => path.endsWith(".md"));
  const readme = readFileSync(join(target, "README.md"), "utf8");
  expect(pages.filter((page) => !readme.includes(`](${page})`))).toEqual(["README.md"]);
  expect(pages.flatMap((page) => deadLinks(join(target, page)).map((link) => `${page} ${link}`))).toEqual([]);
});

test("it makes a photo's material, a bake and a KTX2, and a plain job loads nothing that those need", async () => {
  const { folder, texmill, list } = await workspace();
  const { target, command } = await installPacked(folder);
  const run = (words) => texmill(words.replaceAll("@", "node_modules/texmill/examples/samples/"), { command });
  const heavy = [
    ["make @color.png --engine godot --out-dir photo", "photo-weights.cjs"],
    [
      "make @crate-low.obj --high @crate-high.obj --size 64 --engine gltf --out-dir crate",
      "meshoptimizer-tangents.cjs",
    ],
    ["apply @sprite.png -o sprite.ktx2", "basis.cjs"],
  ];
  for (const [words] of heavy) expect(await run(words)).toMatchObject({ code: 0 });
  expect([...list("photo"), ...list("crate")]).toEqual(expect.arrayContaining(["color.tres", "crate_normal.png"]));
  expect(JSON.parse((await run("inspect sprite.ktx2 --json")).stdout)).toMatchObject({ width: 128, channels: 4 });

  for (const [, part] of heavy) rmSync(join(target, "dist", part));
  expect(await run("apply @height.png normal -o normal.png")).toMatchObject({ code: 0 });
});
