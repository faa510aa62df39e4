import { writeFileSync } from "node:fs";
import { fractalHeight, MAIN_JOB, race, saveHeight, texmill } from "../kit.js";

export const title = "the main job at 64x64, and an outside plugin beside a built-in";

const PLUGIN = `import { definePlugin, input } from "texmill/sdk";
export default definePlugin({
  id: "complement", version: 1, description: "Inverts a height.", inputs: { source: input.height() },
  kernel: ({ inputs }) => inputs.source.at().complement(),
});`;

const PROCESS = PLUGIN.replace(
  /kernel: .*/,
  "process: ({ inputs, compute }) => compute(inputs, ({ inputs }) => inputs.source.at().complement()),",
);

export function run() {
  saveHeight("height.png", fractalHeight(64));
  writeFileSync("complement.ts", PLUGIN);
  writeFileSync("threaded.ts", PROCESS);
  const [builtIn, outside] = [
    texmill("apply height.png invert -o peer.png"),
    (file) => texmill(`apply height.png complement --plugin ${file} -o ours.png`),
  ];
  return [
    race("the speed of node -e 0", [process.execPath, "-e", "0"], texmill(`apply height.png ${MAIN_JOB}`), 21),
    `a kernel: ${race("the speed of a built-in", builtIn, outside("complement.ts"), 21)}`,
    `a process: ${race("the speed of a built-in", builtIn, outside("threaded.ts"), 21)}`,
  ];
}
