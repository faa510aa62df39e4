// What the scripts that make the guides' pictures share. Their paths open from the repository's root.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import sharp from "sharp";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
export const texmill = (words) => execFileSync(process.execPath, ["dist/cli.cjs", ...words.split(" "), "--quiet"]);

export async function sheet(paths, side, target, across = Math.min(5, paths.length)) {
  const tiles = await Promise.all(
    paths.map((path) =>
      sharp(path).resize(side).flatten({ background: "#30343c" }).toColorspace("srgb").png().toBuffer(),
    ),
  );
  await sharp(tiles, { join: { across, shim: 4, background: "#ffffff" } })
    .webp({ quality: 80 })
    .toFile(target);
}
