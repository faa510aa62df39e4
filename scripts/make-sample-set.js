// Packs examples/samples/plate.zip, a set as a texture site offers it. It is committed, so this runs only when it should change.
import { readFileSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";
import { texmill } from "./picture-kit.js";

const OUT = "examples/materials/out";
const FILES = {
  "Plate_Color.jpg": "basecolor.png",
  "Plate_NormalDX.jpg": "normal.png convert-normal to=directx",
  "Plate_Gloss.jpg": "roughness.png invert",
  "Plate_Metalness.jpg": "metallic.png",
  "Plate_Displacement.jpg": "height.png",
};

texmill("run examples/materials/rusted-plate.texmill.json --set size=256x256");
const files = Object.entries(FILES).map(([name, chain]) => {
  texmill(`apply ${OUT}/rusted-plate_${chain} --bits 8 --write quality=85 -o ${OUT}/${name}`);
  return [name, readFileSync(`${OUT}/${name}`)];
});
writeFileSync("examples/samples/plate.zip", zipSync(Object.fromEntries(files), { mtime: "2000-01-01T00:00" }));
