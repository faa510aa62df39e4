import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Document } from "@gltf-transform/core";
import { expect, test } from "vitest";
import { root, workspace } from "../support/workspace.js";

const sample = (name) => readFileSync(join(root, "examples/samples", name));

/** Imports one of the page's examples. */
function example(write, name) {
  const page = readFileSync(join(root, "docs/library.md"), "utf8");
  const [, code] = new RegExp(`^\`\`\`ts\\n// ${name}\\n(.*?)^\`\`\``, "ms").exec(page);
  return import(write(name, code));
}

test("the server answers an image with its normal map, and anything else with the reason", async () => {
  const { host, write } = await workspace();
  const { handle } = await example(write, "server.ts");
  const post = (body) => handle(new Request("http://127.0.0.1/", { method: "POST", body }));
  const bytes = await (await post(sample("height.png"))).arrayBuffer();
  expect(await host.inspect({ path: "answer", bytes })).toMatchObject({ kind: "normal", width: 256 });
  const refusal = await post("text");
  expect([refusal.status, await refusal.text()]).toEqual([422, expect.stringContaining("no known format")]);
});

test("the glTF-Transform step mends a DirectX normal map, and keeps a right one", async () => {
  const { host, write } = await workspace();
  const { mendNormals } = await example(write, "mend-normals.ts");
  const normalIn = async (coords) => {
    const source = { path: "height.png", bytes: sample("height.png") };
    return (await host.apply(source, [{ plugin: "normal", props: { coords } }], { output: "-" })).contents["-"];
  };
  const [document, right] = [new Document(), await normalIn("opengl")];
  const textures = [right, await normalIn("directx")].map((bytes) => document.createTexture().setImage(bytes));
  for (const texture of textures) document.createMaterial().setNormalTexture(texture);
  await document.transform(mendNormals(host));
  expect(textures[0].getImage()).toBe(right);
  expect((await host.inspect({ path: "mended", bytes: textures[1].getImage() })).coords).toBe("opengl");
});
