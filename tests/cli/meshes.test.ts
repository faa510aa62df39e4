import { expect, test } from "vitest";
import { inTile, slope, square } from "../support/models.js";
import { workspace } from "../support/workspace.js";

test("inspect prints a mesh's names as text", async () => {
  const { texmill, write } = await workspace();
  write("a.obj", square({ name: "lid\u009b2J\u202e", material: "wood" }));
  const { stdout } = await texmill("inspect a.obj");
  expect(stdout).toContain('"lid\\u009b2J\\u202e", 2 triangles, material "wood"');
  expect(JSON.parse((await texmill("inspect a.obj --json")).stdout)).toMatchObject({ kind: "mesh", triangles: 2 });
});

test("a dry run shows the meshes' roles in each set, and writes nothing", async () => {
  const { texmill, write, list } = await workspace();
  write("crate.obj", square() + square({ left: 1, uv: inTile(1) }));
  write("high.obj", slope());
  const { stdout } = await texmill("make *.obj --high high.obj --engine unreal --out-dir out --dry-run");
  expect(stdout).toMatch(
    /^crate.obj +low +of crate, tile 1001\nhigh.obj +high +of crate, tile 1001\n.*1002\n.*1002\n$/,
  );
  expect(list()).toEqual(["crate.obj", "high.obj"]);
});

test("the project that make saves suits batch", async () => {
  const { texmill, write, list } = await workspace();
  for (const name of ["a", "b"]) write(`in/${name}.obj`, square());
  await texmill("make in/a.obj --size 8x4 --samples 1 --engine phaser --out-dir out");
  const { code, stderr } = await texmill("batch out/a.texmill.json in/*.obj --out-dir all");
  expect([code, list("all")], stderr).toEqual([0, ["a_n.png", "b_n.png"]]);
});
