import { writeFileSync } from "node:fs";
import { measure, onBothHeights, opencv, race, texmill } from "../kit.js";

export const title = "the heaviest plugins on a 4096x4096 raw height, beside one OpenCV blur of sigma 32";

const CHAINS = ["seamless", "denoise", "occlusion", "normal height-from-normal"];

export const run = () =>
  onBothHeights(4096, ({ data }) => {
    const peer = opencv("opencv_blur.py", "32", "height.r16", "peer.r16");
    writeFileSync("height.r16", data);
    return CHAINS.map((chain) => {
      const ours = texmill(`apply height.r16 ${chain} -o ours.r16`);
      return `${chain}: ${race("the blur", peer, ours, 3)}, in ${measure(ours).megabytes} MB`;
    });
  });
