// Makes the pictures of the README, by running its own commands in a copy of the samples.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { labelledSheet, texmill } from "./picture-kit.js";

const folder = mkdtempSync(join(tmpdir(), "texmill-pictures-"));
const readme = readFileSync("README.md", "utf8");
cpSync("examples/samples", folder, { recursive: true });
for (const [, code, name] of readme.matchAll(/^```ts\n(\/\/ (\S+).*?)^```/gms)) writeFileSync(join(folder, name), code);
for (const [, words] of readme.matchAll(/^texmill ((?:make|apply) .*)/gm)) texmill(words, folder);

/** Each tile is a chain of `apply`. */
function picture(name, chains) {
  const tiles = Object.entries(chains).map(([label, chain], index) => {
    texmill(`apply ${chain} --bits 8 -o ${name}-${index}.png`, folder);
    return [label, join(folder, `${name}-${index}.png`)];
  });
  return labelledSheet(Object.fromEntries(tiles), 200, `docs/images/${name}.webp`);
}

await picture("from-photo", {
  source: "color.png",
  height: "out/photo/color_height.png",
  normal: "out/photo/color_normal.png",
  "packed (ORM)": "out/photo/color_orm.png",
  lit: "out/photo/color_normal.png lit color=out/photo/color_albedo.png azimuth=135 elevation=35 intensity=1.8",
});

const litSprite = (azimuth) =>
  `out/sprite/sprite_n.png lit color=sprite.png azimuth=${azimuth} elevation=35 intensity=1.5`;
await picture("from-sprite", {
  source: "sprite.png",
  normal: "out/sprite/sprite_n.png",
  "lit from the left": litSprite(180),
  "from the top": litSprite(90),
  "from the right": litSprite(0),
});

const set = unzipSync(readFileSync("examples/samples/plate.zip"));
for (const [name, bytes] of Object.entries(set)) writeFileSync(join(folder, name), bytes);
await picture("from-set", {
  "Color.jpg": "Plate_Color.jpg",
  "NormalDX.jpg": "Plate_NormalDX.jpg",
  "normal, for Unity": "out/plate/plate_Normal.png",
  "mask, for Unity": "out/plate/plate_MaskMap.png set-alpha",
  lit: "out/plate/plate_Normal.png lit color=out/plate/plate_BaseMap.png azimuth=135 elevation=35 intensity=1.8",
});

await picture("own-plugin", {
  source: "height.png",
  contours: "height.png contours steps=5 --plugin contours.ts",
  normal: "out/contours.png",
  lit: "out/contours.png lit color=#b09070 azimuth=135 intensity=1.5",
});
rmSync(folder, { recursive: true });
