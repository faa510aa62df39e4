import { writeFileSync } from "node:fs";
import { assertSameImage, fractalHeight, opencv, race, texmill } from "../kit.js";

export const title = "Gaussian blur, sigma 32, 4096x4096 raw";

export async function run() {
  const peer = opencv("opencv_blur.py", "32", "height.r16", "peer.r16");
  writeFileSync("height.r16", fractalHeight(4096).data);
  const speed = race("OpenCV", peer, texmill("apply height.r16 blur radius=32 -o ours.r16"));
  await assertSameImage("ours.r16", "peer.r16", 3 / 65535, 0);
  return [speed];
}
