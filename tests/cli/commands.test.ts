import { join } from "node:path";
import { assertClose, makeMap } from "texmill/testing";
import { expect, test, vi } from "vitest";
import { ProgressBar } from "../../cli/progress-bar.js";
import { hasSignals } from "../support/needs.js";
import { randomRaster } from "../support/random.js";
import { root, workspace } from "../support/workspace.js";

test("a chain and the same project write the same bytes, and say what they wrote", async () => {
  const { texmill, read, path } = await workspace();
  const samples = join(root, "examples/samples");
  const words = "tile=xy normal relief=4% convert-normal to=directx -o n.png --bits 8".split(" ");
  const chain = await texmill(["apply", join(samples, "height.png"), ...words]);
  expect(chain).toEqual({ code: 0, stdout: "", stderr: "wrote n.png (256x256 8-bit normal, directx, tiles xy)\n" });
  const project = await texmill([
    "run",
    join(root, "examples/first.texmill.json"),
    "--out-dir",
    path("."),
    "--json",
    "--quiet",
  ]);
  const description = { width: 256, height: 256, bits: 8, kind: "normal", coords: "directx", tile: "xy" };
  expect(JSON.parse(project.stdout).outputs[0]).toEqual({
    map: "directx",
    path: "out/height_normal.png",
    status: "written",
    ...description,
  });
  expect(read("out/height_normal.png").equals(read("n.png"))).toBe(true);
});

test("a further input takes a file with its own properties, and names stay text", async () => {
  const { texmill, saveImage, loadImage, list, write, read } = await workspace();
  await saveImage(
    "flat.png",
    makeMap(2, 2, () => [0.5, 0.5, 1]),
    { bits: 16 },
  );
  await saveImage(
    "grey.png",
    makeMap(2, 2, () => 0.2),
    { bits: 8 },
  );
  write("a=${b}.png", read("grey.png"));
  await texmill(
    "apply flat.png lit color=a=${b}.png color.space=linear elevation=90 ambient=0 specular=0 -o ${c}.png --write space=linear",
  );
  expect(list()).toContain("${c}.png");
  write("result.png", read("${c}.png"));
  assertClose(await loadImage("result.png"), [0.2, 0.2, 0.2], 1e-4);
});

test.each([
  ["apply absent.png normal -o n.png", 1, /absent\.png: .*no such file/],
  ["apply h.png nromal -o n.png", 2, /Did you mean "normal"/],
  ["apply h.png normal relief=1 relief=2 -o n.png", 2, /"relief" is given twice/],
  ["apply h.png constant -o n.png", 2, /must start the chain/],
  ["apply h.png lit h.png -o n.png", 2, /stands where a plugin should/],
  ["apply h.png -o h.png/n.png", 1, /Part of its path is a file/],
  ["apply h.png normal", 2, /--output/],
  ["apply h.png -o n.png --threads 1.5", 2, /whole number/],
  ["aply", 2, /Did you mean apply/],
  ["plugins blurr", 2, /Did you mean "blur"/],
])("texmill %s exits with %i, and explains itself in text and JSON", async (words, code, message) => {
  const { texmill, saveImage, list } = await workspace();
  await saveImage("h.png", randomRaster(4, 4, 1, 8));
  const done = await texmill(`${words} --json`);
  expect([done.code, list()]).toEqual([code, ["h.png"]]);
  expect(done.stderr).toMatch(message);
  expect(done.stderr).not.toMatch(/^\s+at /m);
  expect(JSON.parse(done.stdout)).toMatchObject({ ok: false, errors: [{ message: expect.any(String) }] });
});

test("control characters in a name do not reach the terminal", async () => {
  const { texmill } = await workspace();
  expect((await texmill(["apply", "\x1b[2J.png", "-o", "n.png"])).stderr).toContain("\\u001b[2J.png");
});

test("help is made from the declarations", async () => {
  const { texmill } = await workspace();
  expect((await texmill("plugins normal")).stdout).toMatch(
    /operator +How slopes.*\n +sobel, scharr or central; default sobel/,
  );
  expect(JSON.parse((await texmill("plugins --json")).stdout).map(({ id }) => id)).toContain("convert-normal");
});

test.runIf(hasSignals)("Ctrl-C exits with 130, and leaves the earlier file as it was", async () => {
  const { start, saveImage, write, read, list } = await workspace();
  await saveImage("h.png", randomRaster(2048, 2048, 1, 8));
  write("n.png", "old");
  const job = start(`apply h.png ${"blur ".repeat(1500)}-o n.png`);
  await vi.waitFor(() => expect(job.printed.stderr).toMatch(/^ *\d+% blur/), 60_000);
  job.child.kill("SIGINT");
  expect([(await job.done).code, String(read("n.png")), list()]).toEqual([130, "old", ["h.png", "n.png"]]);
});

test("on a terminal, progress is one line that is redrawn and then cleared", () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  vi.stubEnv("TERM", "xterm");
  const written = [];
  const bar = new ProgressBar({ terminal: { columns: 40 }, write: (text) => written.push(text) });
  bar.update(0.1, () => "too early");
  vi.advanceTimersByTime(200);
  bar.update(0.5, () => "a label that is too long");
  bar.clear();
  vi.useRealTimers();
  expect(written).toEqual([`\r${"█".repeat(12)}${"░".repeat(12)}  50% a label t\x1b[K`, "\r\x1b[K"]);
});
