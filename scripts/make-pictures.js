// Makes the pictures of the guides and of the studio's first page. `npm run docs` runs it.
import sharp from "sharp";
import { sheet, texmill } from "./picture-kit.js";
import "./make-baking-pictures.js";
import "./make-readme-pictures.js";

const types = ["perlin", "simplex", "value", "billow", "ridged", "voronoi", "white", "cylinders", "spheres", "checker"];
const noises = types.map((type) => {
  texmill(`apply noise size=160 type=${type} -o examples/out/noise_${type}.png`);
  return `examples/out/noise_${type}.png`;
});
await sheet(noises, 160, "docs/images/noise-types.webp");

const views = { wood: "lit", marble: "color", stone: "lit", island: "shaded", planet: "globe" };
const examples = Object.entries(views).map(([name, view]) => {
  texmill(`run examples/${name}.texmill.json`);
  return `examples/out/${name}_${view}.png`;
});
await sheet(examples, 320, "docs/images/procedural-examples.webp");

const materials = ["cobbles", "planks", "rusted-plate", "roof-tiles", "gravel", "cloth"].map((name) => {
  texmill(`run examples/materials/${name}.texmill.json`);
  return `examples/materials/out/${name}_lit.png`;
});
await sheet(materials, 400, "docs/images/materials.webp", 3);

const made = (name, words) => {
  texmill(`apply ${words} -o examples/out/${name}.png --bits 8`);
  return `examples/out/${name}.png`;
};

const systems = ["opengl", "directx"].map((to) => made(to, `examples/samples/normal.png convert-normal to=${to}`));
const lit = systems.map((path, index) => made(`system_${index}`, `${path} lit azimuth=90 color=#b0b0b0`));
await sheet([...systems, ...lit], 200, "docs/images/conversion.webp");

const frame = (index) =>
  sharp("examples/samples/sheet.png")
    .extract({ left: 64 * index, top: 0, width: 64, height: 64 })
    .toBuffer();
const frames = await sharp(await Promise.all([0, 1, 2, 3].map(frame)), { join: { across: 2 } })
  .png()
  .toBuffer();
// In the order of PICTURED, in studio/page/panels/welcome.tsx.
const cards = [
  "examples/samples/sprite.png",
  frames,
  "examples/samples/color.png",
  "examples/samples/height.png",
  ...examples,
].map((source) => sharp(source).resize(224, 224).ensureAlpha().toColorspace("srgb").png().toBuffer());
await sharp(await Promise.all(cards), { join: { across: cards.length } })
  .webp({ quality: 70 })
  .toFile("studio/page/panels/examples.webp");
