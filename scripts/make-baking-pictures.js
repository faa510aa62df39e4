// Makes the pictures of docs/baking.md.
import { mkdirSync, writeFileSync } from "node:fs";
import sharp from "sharp";
import { sheet, texmill } from "./picture-kit.js";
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
const views = [
  await renderMesh(low, { wire: true }),
  await renderMesh(high),
  await renderMesh(low, textured("normal")),
  await renderMesh(low, textured("normal", "color", "occlusion")),
];
await sheet(views, 400, "docs/images/baking.webp");

async function labelled(result) {
  const label = `<svg width="320" height="28"><text x="6" y="20" font-family="sans-serif" font-size="18" fill="#fff">${result}</text></svg>`;
  const tile = await sharp(pathOf(result)).resize(320).toColorspace("srgb").png().toBuffer();
  return sharp({ create: { width: 320, height: 348, channels: 3, background: "#30343c" } })
    .composite([
      { input: Buffer.from(label), left: 0, top: 0 },
      { input: tile, left: 0, top: 28 },
    ])
    .png()
    .toBuffer();
}
await sheet(await Promise.all(RESULTS.map(labelled)), 320, "docs/images/baking-results.webp", 4);
