// What the scripts that make the guides' pictures share. Their paths open from the repository's root.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import sharp from "sharp";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
export const texmill = (words, cwd) =>
  execFileSync(process.execPath, [resolve("dist/cli.cjs"), ...words.split(" "), "--quiet"], { cwd });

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

/** A sheet of square pictures, each under its key. */
export async function labelledSheet(pictures, side, target, across) {
  const band = 28;
  const tiles = Object.entries(pictures).map(async ([label, path]) => {
    const text = `<svg width="${side}" height="${band}"><text x="6" y="20" font-family="sans-serif" font-size="${side > 250 ? 18 : 15}" fill="#fff">${label}</text></svg>`;
    const picture = await sharp(path).resize(side).toColorspace("srgb").png().toBuffer();
    return sharp({ create: { width: side, height: side + band, channels: 3, background: "#30343c" } })
      .composite([
        { input: Buffer.from(text), left: 0, top: 0 },
        { input: picture, left: 0, top: band },
      ])
      .png()
      .toBuffer();
  });
  await sheet(await Promise.all(tiles), side, target, across);
}
