import { existsSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { BATCH, batchProject, library, probePlugin } from "../support/library.js";
import { hasSignals } from "../support/needs.js";
import { randomRaster } from "../support/random.js";

const WAIT = { timeout: 60_000, interval: 20 };

test("folders are mirrored, a bad file is reported, and each output has the bytes of a lone run", async () => {
  const { texmill, write, read, names, report } = await library(12);
  write("in/1/bad.png", "not an image");
  const done = await texmill(`${BATCH} --threads 3`);
  expect([done.code, done.stderr]).toEqual([
    1,
    expect.stringMatching(/in\/1\/bad\.png: .*\n13 of 13 sources: 12 files written, 0 unchanged, 1 source failed\n$/s),
  ]);
  const again = await report(BATCH);
  expect(again.outputs.map(({ path, status }) => `${status} ${path}`)).toEqual(
    names.sort().map((name) => `unchanged out/${name}_n.png`),
  );
  await texmill("apply in/1/t7.png normal -o lone.png");
  expect(read("out/1/t7_n.png").equals(read("lone.png"))).toBe(true);
});

test("a settled library is checked without running, and only its changes are redone", async () => {
  const { report, saveImage, path } = await library(4);
  await sleep(2100);
  const written = async (flags = "") =>
    (await report(BATCH + flags)).outputs.flatMap(({ path, status }) => (status === "written" ? [path] : []));
  expect(await written()).toHaveLength(4);
  await saveImage("in/0/t0.png", randomRaster(4, 4, 1, 8, 77));
  rmSync(path("out/1/t1_n.png"));
  expect([await written(), await written()]).toEqual([["out/0/t0_n.png", "out/1/t1_n.png"], []]);
  expect(await written(" --force")).toHaveLength(4);
});

test("paths that a shell expanded are mirrored from their common folder", async () => {
  const { report } = await library(2);
  expect(
    (await report("batch job.json in/0/t0.png in/1/t1.png --out-dir out")).outputs.map(({ path }) => path),
  ).toEqual(["out/0/t0_n.png", "out/1/t1_n.png"]);
});

test.each([
  ["in/**/*.* --out-dir out", /"in\/0\/t0\.png" and "in\/0\/t0\.tif" would both write "out\/0\/t0_n\.png"/],
  ["in/*.gif --out-dir out", /No file matches/],
  ["in --out-dir out", /is a folder/],
  ["in/**/*.png --out-dir out --set nosuch=1", /no param "nosuch"/],
])("batch %s is refused before anything is written", async (words, message) => {
  const { texmill, saveImage, list } = await library(2);
  await saveImage("in/0/t0.tif", randomRaster(4, 4, 1, 8));
  expect(await texmill(`batch job.json ${words}`)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(list()).toEqual(["in", "job.json"]);
});

test.each(["**/*.png --out-dir out", "in/**/*.png --out-dir in"])(
  "batch %s never reads its own outputs",
  async (words) => {
    const { report, write } = await library(2);
    const statuses = async () => (await report(`batch job.json ${words}`)).outputs.map(({ status }) => status);
    expect([await statuses(), await statuses()]).toEqual([
      ["written", "written"],
      ["unchanged", "unchanged"],
    ]);
    write(`${words.split(" ").at(-1)}/.texmill/state`, "lost");
    expect(await statuses()).toEqual(["written", "written"]);
  },
);

test("a plugin that ends its thread on one file fails only that file", async () => {
  const { report, write, saveImage } = await library(10);
  write("probe.ts", probePlugin("if (output.width === 3) process.exit(1)"));
  write("job.json", batchProject("probe", { plugins: ["probe.ts"] }));
  await saveImage("in/0/t0a.png", randomRaster(3, 3, 1, 8));
  const { errors, outputs } = await report(`${BATCH} --threads 2`);
  expect([errors, outputs.length]).toMatchObject([[{ file: "in/0/t0a.png", plugin: "probe" }], 10]);
});

test("after kill -9, the next run keeps what was finished and clears what was not", async () => {
  const { start, report, write, path, list } = await library(12);
  // The first output of the fifth file is a draft while the second hangs.
  write(
    "probe.ts",
    probePlugin('if (process.env.HANG && (globalThis.n = (globalThis.n ?? 0) + 1) === 5) { log("stuck"); for (;;); }'),
  );
  const { maps, outputs } = batchProject("probe");
  write("job.json", { plugins: ["probe.ts"], maps, outputs: [{ map: "height", path: "${name}_h.png" }, ...outputs] });
  const job = start(`${BATCH} --threads 1`, { env: { ...process.env, HANG: "1" } });
  await vi.waitFor(() => expect(existsSync(path("log"))).toBe(true), WAIT);
  job.child.kill("SIGKILL");
  await job.done;
  expect(list("out/0").filter((name) => name.endsWith(".tmp"))).toHaveLength(1);
  expect((await report(BATCH)).outputs.filter(({ status }) => status === "unchanged")).toHaveLength(8);
  expect(list("out/0")).toHaveLength(12);
});

test("watch follows the source, the project and the plugin, and outlives mistakes and a stuck run", async () => {
  const { start, write, saveImage, loadImage, path, read } = await library(1);
  const project = batchProject("probe", { plugins: ["probe.ts"], params: { source: "h.png" } });
  write("job.json", project);
  write("probe.ts", probePlugin(""));
  const job = start("run job.json --watch");
  const says = (pattern) => vi.waitFor(() => expect(job.printed.stderr).toMatch(pattern), WAIT);
  const shows = (expected) => vi.waitFor(async () => expect(await loadImage("h_n.png")).toMatchObject(expected), WAIT);

  await says(/h\.png: .*no such file/);
  await saveImage("h.png", randomRaster(5, 5, 1, 8));
  await shows({ width: 5 });
  write("h.png", read("h.png").subarray(0, 60));
  await says(/h\.png: .*cut off/);
  write("job.json", "{");
  await says(/job\.json:1:2/);
  await saveImage("h.png", randomRaster(6, 6, 1, 8));
  write("job.json", project);
  await shows({ width: 6 });
  write("probe.ts", probePlugin('log("stuck"); for (;;);'));
  await vi.waitFor(() => expect(existsSync(path("log"))).toBe(true), WAIT);
  write("probe.ts", probePlugin("inputs.height.channel(0).fill(1)"));
  await shows({ data: new Float32Array(36).fill(1) });
  job.child.kill("SIGINT");
  expect((await job.done).code).toBe(hasSignals ? 130 : null);
});
