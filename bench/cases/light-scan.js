import { writeFileSync } from "node:fs";
import sharp from "sharp";
import { fractalHeight, measure, texmill } from "../kit.js";

export const title = "a light scan of eight JPEG photos of 24 megapixels, to a normal and a colour PNG";

const [WIDTH, HEIGHT, SIDE, PHOTOS] = [6000, 4000, 1024, 8];

/** One tile of a matte fractal surface, lit from 45 degrees up. */
function tileOf({ data }, azimuth) {
  const at = (x, y) => data[((y + SIDE) % SIDE) * SIDE + ((x + SIDE) % SIDE)] / 2000;
  const pixels = Buffer.alloc(3 * SIDE * SIDE);
  for (let index = 0; index < SIDE * SIDE; index++) {
    const [x, y] = [index % SIDE, Math.floor(index / SIDE)];
    const [right, up] = [at(x - 1, y) - at(x + 1, y), at(x, y + 1) - at(x, y - 1)];
    const cosine = (right * Math.cos(azimuth) + up * Math.sin(azimuth) + 1) / Math.hypot(right, up, 1) / Math.SQRT2;
    const shade = Math.max(0, cosine) ** (1 / 2.2);
    pixels.set([220 * shade, 190 * shade, 150 * shade], 3 * index);
  }
  return sharp(pixels, { raw: { width: SIDE, height: SIDE, channels: 3 } });
}

export async function run() {
  const height = fractalHeight(SIDE);
  for (let index = 0; index < PHOTOS; index++)
    await tileOf(height, (2 * Math.PI * index) / PHOTOS)
      .extend({ right: WIDTH - SIDE, bottom: HEIGHT - SIDE, extendWith: "repeat" })
      .jpeg({ quality: 92 })
      .toFile(`shot-${index}.jpg`);
  const maps = { scan: { plugin: "light-scan", props: { photos: "shot-*.jpg" } } };
  const outputs = ["normal", "color"].map((result) => ({ map: `scan.${result}`, path: `${result}.png` }));
  writeFileSync("scan.json", JSON.stringify({ maps, outputs }));
  const { seconds, megabytes } = measure(texmill("run scan.json"));
  return [`${seconds.toFixed(1)} s, in ${megabytes} MB`];
}
