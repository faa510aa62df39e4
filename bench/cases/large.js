import { writeFileSync } from "node:fs";
import { fractalHeight, MAIN_JOB, measure, seconds, texmill } from "../kit.js";

export const title = "the main job at 16384x16384, beside 4096x4096";

export function run() {
  const [small, large] = [4096, 16384].map((side) => {
    writeFileSync("height.r16", fractalHeight(side).data);
    seconds(texmill("apply height.r16 -o height.png"));
    return measure(texmill(`apply height.png ${MAIN_JOB}`));
  });
  return [
    `${(large.seconds / small.seconds).toFixed(1)}x the time for 16x the pixels (${large.seconds.toFixed(1)} s), in ${large.megabytes} MB`,
  ];
}
