import { expect, test } from "vitest";
import { batchProject, library } from "../support/library.js";
import { randomRaster } from "../support/random.js";

test("watch reports each run, goes on after a mistake, and ends with its loop", async () => {
  const { host, path, write, saveImage } = await library(1);
  const changes = [
    () => write("job.json", "{"),
    () => write("job.json", batchProject()),
    () => saveImage("in/0/t0.png", randomRaster(4, 4, 1, 8)),
  ];
  const seen = [];
  for await (const { ok, outputs } of host.watch(path("job.json"), { params: { source: "in/0/t0.png" } })) {
    seen.push(ok && outputs[0].status);
    if (changes.length === 0) break;
    await changes.shift()();
  }
  expect(seen).toEqual(["written", false, "unchanged", "written"]);
});
