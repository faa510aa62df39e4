import { readdirSync } from "node:fs";
import { measure, saveLibrary, seconds, texmill } from "../kit.js";

export const title = "memory from 500 to 5,000 files of 256x256, and a rerun with nothing changed";

export function run() {
  const [few, many] = [500, 5000].map((count) => {
    saveLibrary(`in${count}`, count);
    const command = texmill(`batch job.json in${count}/*.png --out-dir out${count} --quiet`);
    const first = measure(command);
    if (readdirSync(`out${count}`).length !== count + 1) throw new Error("Some outputs are missing.");
    return { ...first, again: seconds(command) };
  });
  return [
    `${(many.megabytes / few.megabytes).toFixed(2)}x the memory for 10x the files (${few.megabytes} MB, then ${many.megabytes} MB)`,
    `the rerun takes ${(many.again / many.seconds).toFixed(3)} of the first (${many.again.toFixed(2)} s against ${many.seconds.toFixed(1)} s)`,
  ];
}
