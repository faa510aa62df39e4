// Makes the pictures of docs/procedural.md. After `npm run build`: node docs/images/make-procedural.js
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import sharp from "sharp";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
const texmill = (words) => execFileSync(process.execPath, ["dist/cli.js", ...words.split(" "), "--quiet"]);

async function sheet(paths, side, target) {
  const tiles = await Promise.all(paths.map((path) => sharp(path).resize(side).toColorspace("srgb").png().toBuffer()));
  await sharp(tiles, { join: { across: 5, shim: 4, background: "#ffffff" } })
    .webp({ quality: 80 })
    .toFile(target);
}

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
