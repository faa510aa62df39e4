import { statSync } from "node:fs";
import { assertSameImage, fractalHeight, MAIN_JOB, opencv, race, saveHeight, texmill } from "../kit.js";

export const title = "4096x4096 16-bit height PNG to DirectX normal PNG";

export async function run() {
  const peer = opencv("opencv_normal.py", "100", "height.png", "peer.png");
  saveHeight("height.png", fractalHeight(4096));
  const speed = race("OpenCV", peer, texmill(`apply height.png ${MAIN_JOB}`));
  await assertSameImage("ours.png", "peer.png", 1.01 / 255, 1);
  return [speed, `file size ${(statSync("ours.png").size / statSync("peer.png").size).toFixed(3)} of OpenCV's`];
}
