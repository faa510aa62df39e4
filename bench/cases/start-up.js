import { fractalHeight, MAIN_JOB, race, saveHeight, texmill } from "../kit.js";

export const title = "the main job at 64x64";

export function run() {
  saveHeight("height.png", fractalHeight(64));
  return [race("the speed of node -e 0", [process.execPath, "-e", "0"], texmill(`apply height.png ${MAIN_JOB}`), 21)];
}
