import { writeFileSync } from "node:fs";
import sharp from "sharp";
import { createHost } from "texmill";
import { ball, bumps, dome, lightFile, meanAngle, meanColorError, photograph, ring, sheet } from "../scan-scenes.js";

export const title = "the mean error of a light scan on rendered photos, beside plain least squares";

const NEAR = { distance: 2, unequal: 0.2 };
const SCENES = {
  "matte bumps": { shape: bumps(0.25) },
  "deep bumps with cast shadows": { shape: bumps(0.8) },
  "deep, shiny bumps": { shape: bumps(0.8), shine: 0.6 },
  "deep, shiny bumps, 4 photos": { shape: bumps(0.8), shine: 0.6, lights: ring(4) },
  "deep, shiny bumps, 24 photos": { shape: bumps(0.8), shine: 0.6, lights: ring(24) },
  "shiny ball": { shape: ball, shine: 0.6 },
  dome: { shape: dome },
  "dome, 4 photos": { shape: dome, lights: ring(4) },
  "flat sheet, near and unequal lamps": { shape: sheet, ...NEAR },
  "matte bumps, near and unequal lamps": { shape: bumps(0.25), ...NEAR },
  "matte bumps, near and unequal lamps, 3 photos": { shape: bumps(0.25), ...NEAR, lights: ring(3) },
  "dome, near and unequal lamps": { shape: dome, ...NEAR },
  "shiny ball, near and unequal lamps": { shape: ball, shine: 0.6, ...NEAR },
};

/** For a ring of lights, the axes are independent, so each is one quotient. */
function leastSquares({ points, photos, lights }) {
  const toLinear = (value) => (value < 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const sumOf = (term) => lights.reduce((sum, light, index) => sum + term(light, photos[index].data), 0);
  const data = points.flatMap((_, at) => {
    const brightness = (photo) =>
      [1, 2, 1].reduce((sum, share, c) => sum + share * toLinear(photo[3 * at + c] / 255), 0);
    return [0, 1, 2].map(
      (axis) => 0.5 + sumOf((light, photo) => light[axis] * brightness(photo)) / sumOf((light) => light[axis] ** 2),
    );
  });
  return { data, channels: 3 };
}

export async function run() {
  const [host, lines] = [await createHost(), []];
  for (const [name, scene] of Object.entries(SCENES)) {
    const shot = photograph({ width: 256, height: 192, noise: 1, ...scene });
    const nameOf = (index) => `${lines.length}-${index}.png`;
    for (const [index, { data, ...raw }] of shot.photos.entries()) await sharp(data, { raw }).toFile(nameOf(index));
    const lights = `${lines.length}.lp`;
    writeFileSync(lights, lightFile(shot.lights, nameOf));
    const project = { maps: { scan: { plugin: "light-scan", props: { lights } } } };
    const maps = await host.compute(project, ["scan.normal", "scan.color"], { bits: 32 });
    const [ours, plain] = [maps["scan.normal"], leastSquares(shot)].map((map) =>
      meanAngle(map, shot.points).toFixed(1),
    );
    const color = meanColorError(maps["scan.color"], shot.points).toFixed(1);
    lines.push(`${name}: ${ours} degrees against ${plain}; colour ${color} of 255`);
  }
  await host.shutdown();
  return lines;
}
