// Makes the pictures of docs/baking.md.
import { mkdirSync, writeFileSync } from "node:fs";
import { labelledSheet, texmill } from "./picture-kit.js";
import { renderMesh } from "./render-mesh.js";

const RESULTS = "normal objectNormal bentNormal height occlusion curvature thickness position id color coverage".split(
  " ",
);
const [low, high] = ["low", "high"].map((level) => `examples/samples/crate-${level}.obj`);
const pathOf = (result) => `examples/out/crate_${result}.png`;

const project = {
  maps: { crate: { plugin: "bake", props: { low: `../../${low}`, high: `../../${high}`, size: 1024 } } },
  outputs: RESULTS.map((result) => ({ map: `crate.${result}`, path: `crate_${result}.png`, bits: 8 })),
};
mkdirSync("examples/out", { recursive: true });
writeFileSync("examples/out/crate.texmill.json", JSON.stringify(project));
texmill("run examples/out/crate.texmill.json");

const textured = (...results) => ({ textures: Object.fromEntries(results.map((result) => [result, pathOf(result)])) });
const views = {
  low: await renderMesh(low, { wire: true }),
  high: await renderMesh(high),
  "low, with its normal map": await renderMesh(low, textured("normal")),
  "and colour and occlusion": await renderMesh(low, textured("normal", "color", "occlusion")),
};
await labelledSheet(views, 320, "docs/images/baking.webp");

const results = Object.fromEntries(RESULTS.map((result) => [result, pathOf(result)]));
await labelledSheet(results, 320, "docs/images/baking-results.webp", 4);
