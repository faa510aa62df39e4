import { readFileSync } from "node:fs";
import { createHost } from "texmill";
import { fractalHeight, saveHeight } from "../kit.js";

export const title = "memory over 1,000 calls with files, of many sizes, a tenth of them damaged";

export async function run() {
  const host = await createHost();
  saveHeight("height.png", fractalHeight(512));
  const uploads = [];
  for (let index = 0; index < 50; index++) {
    const steps = [{ plugin: "resize", props: { size: [200 + 17 * index, 900 - 11 * index] } }];
    const { contents } = await host.apply({ path: "a.png", bytes: readFileSync("height.png") }, steps, { output: "-" });
    uploads.push(index % 10 === 9 ? contents["-"].subarray(0, 5000) : contents["-"]);
  }
  const peaks = [0, 0, 0, 0];
  for (let call = 0; call < 1000; call++) {
    const [name, quarter] = [`upload-${call}.png`, Math.floor(call / 250)];
    const steps = [{ plugin: "blur" }, { plugin: "normal", props: { relief: 1 + call / 100 } }];
    await host.apply(name, steps, { files: { [name]: uploads[call % 50] }, output: "n.png" }).catch((error) => {
      if (call % 10 !== 9) throw error;
    });
    peaks[quarter] = Math.max(peaks[quarter], Math.round(process.memoryUsage.rss() / 2 ** 20));
  }
  await host.shutdown();
  return [`the peak of each 250 calls is ${peaks.join(", ")} MB`];
}
