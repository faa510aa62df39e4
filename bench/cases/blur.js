import { writeFileSync } from "node:fs";
import { assertSameImage, nodePeer, onBothHeights, opencv, race, texmill, unlessMissing } from "../kit.js";

export const title = "Gaussian blur, 4096x4096 raw";

async function against(name, peer, sigma, steps) {
  const speed = race(name, peer, texmill(`apply height.r16 blur radius=${sigma} -o ours.r16`), 3);
  await assertSameImage("ours.r16", "peer.r16", steps / 65535, 0);
  return [`sigma ${sigma}: ${speed}`];
}

export const run = () =>
  onBothHeights(4096, async ({ data }) => {
    writeFileSync("height.r16", data);
    const lines = [];
    for (const sigma of ["32", "2"]) {
      const words = [sigma, "height.r16", "peer.r16"];
      lines.push(...(await unlessMissing(() => against("OpenCV", opencv("opencv_blur.py", ...words), sigma, 3))));
      lines.push(...(await against("sharp", nodePeer("sharp.js", "blur", ...words), sigma, 16)));
    }
    return lines;
  });
