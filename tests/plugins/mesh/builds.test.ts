// Each build brings in the readers' libraries in a way of its own.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { browserPath, openPage } from "../../support/browser.js";
import { describeWith } from "../../support/needs.js";
import { exec } from "../../support/packed.js";
import { serve } from "../../support/site.js";
import { root, workspace } from "../../support/workspace.js";
import { binaryFbx, geometry, model, scene } from "./fbx-files.js";
import { squareGlb } from "./gltf-files.js";

const notched = geometry(1n, [0, 0, 0, 1, 1, 0, 2, 0, 0, 2, 3, 0, 0, 3, 0], [0, 1, 2, 3, ~4]);
const FILES = {
  "draco.glb": await squareGlb("draco"),
  "meshopt.glb": await squareGlb("meshopt"),
  "concave.fbx": binaryFbx(scene([notched, model(2n, "Belt_low")], [[1n, 2n]])),
};
const WANTED = [2, 2, 3].map((triangles) => `Belt_low has ${triangles}`);

const PROBE = `{ id: "probe", version: 1, description: "Counts.", props: { mesh: prop.mesh({ description: "A mesh." }) },
  output: () => ({ width: 1, height: 1, kind: "height" }),
  async process({ props, createMap, note }) {
    const [{ name, position }] = (await props.mesh.read()).parts;
    note(name + " has " + position.indices.length / 3);
    return createMap({ channels: 1 });
  } }`;

/** An expression that reads each file with the build in a folder, and gives the notes. */
const readAll = (folder) => `(async () => {
  const [{ createHost }, { definePlugin, prop }] = [await import("${folder}/index.js"), await import("${folder}/sdk.js")];
  const [host, notes] = [await createHost(), []];
  await host.register(definePlugin(${PROBE}));
  for (const [mesh, bytes] of ${JSON.stringify(Object.entries(FILES).map(([name, bytes]) => [name, [...bytes]]))}) {
    const options = { files: { [mesh]: Uint8Array.from(bytes) }, onNote: ({ message }) => notes.push(message) };
    await host.compute({ maps: { a: { plugin: "probe", props: { mesh } } } }, ["a"], options);
  }
  await host.shutdown();
  return notes;
})()`;

test("the library reads compressed glTF and FBX", async () => {
  const { folder, write } = await workspace();
  const script = write("read.mjs", `console.log(JSON.stringify(await ${readAll(pathToFileURL(join(root, "dist")))}));`);
  expect(JSON.parse((await exec(process.execPath, [script], folder)).stdout)).toEqual(WANTED);
});

test("the command bakes from them", async () => {
  const { write, texmill } = await workspace();
  for (const [name, bytes] of Object.entries(FILES)) write(name, bytes);
  for (const [low, high] of [
    ["draco.glb", "concave.fbx"],
    ["meshopt.glb", "draco.glb"],
  ]) {
    const { code, stderr } = await texmill(`apply bake low=${low} high=${high} size=8 distance=1 -o ${low}.png`);
    expect(code, stderr).toBe(0);
  }
});

test("the command's bundle holds none of their libraries, and their licences are listed", () => {
  const read = (name) => readFileSync(join(root, "dist", name), "utf8");
  const bundle = readdirSync(join(root, "dist")).find((name) => /^command-\w+\.cjs$/.test(name));
  expect(
    /DracoDecoderModule|meshopt_decodeVertexBuffer|Missing required GLB|isEarHashed/.exec(read(bundle))?.[0],
  ).toBeUndefined();
  for (const name of ["draco3dgltf", "meshoptimizer", "earcut", "@gltf-transform/core", "property-graph"])
    expect(new RegExp(`^${name} .*\\n\\n[^-\\n]`, "m").test(read("THIRD-PARTY-NOTICES.txt")), name).toBe(true);
});

describeWith(browserPath, "Chromium", () => {
  test("a page reads compressed glTF and FBX", async () => {
    const { folder, write } = await workspace();
    cpSync(join(root, "dist/browser"), folder, { recursive: true });
    write("index.html", "<!doctype html>");
    const page = await openPage();
    await page.goto((await serve(folder)).url);
    expect(await page.evaluate(readAll(""))).toEqual(WANTED);
  });
});
