import { assertSameImage, opencv, race, saveLibrary, texmill } from "../kit.js";

export const title = "256 height PNGs of 256x256 to normal PNGs";

export async function run() {
  const paths = Array.from({ length: 256 }, (_, index) => [`in/${index}.png`, `peer${index}.png`]).flat();
  const peer = opencv("opencv_normal.py", "100", ...paths);
  saveLibrary("in", 256);
  const speed = race("an OpenCV loop", peer, texmill("batch job.json in/*.png --out-dir out --force"));
  for (const index of [0, 100, 255]) await assertSameImage(`out/${index}.png`, `peer${index}.png`, 1.01 / 255, 1);
  return [speed];
}
