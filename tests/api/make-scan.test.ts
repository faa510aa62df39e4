import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { bumps, meanAngle, meanColorError, ring } from "../../bench/scan-scenes.js";
import { scanned } from "../support/scan.js";

const SCENE = { shape: bumps(0.25), lights: ring(4), width: 48, height: 32 };

test.each([
  ["a light file", "shots/a.lp", true],
  ["a folder with a light file", "shots --from scan", true],
  ["a folder of photos, among its own results", "shots --from scan", false],
])("make takes %s", async (_, source, hasLightFile) => {
  const { texmill, loadImage, points, lightFile } = await scanned(SCENE);
  if (!hasLightFile) rmSync(lightFile);
  for (const round of ["first", "second"]) {
    const { code, stderr } = await texmill(`make ${source} --name m --engine gltf --out-dir shots`);
    expect([code, /no light file/.test(stderr)], `${round}: ${stderr}`).toEqual([0, !hasLightFile]);
  }
  expect(meanAngle(await loadImage("shots/m_normal.png"), points)).toBeLessThan(0.6);
  expect(meanColorError(await loadImage("shots/m_basecolor.png"), points)).toBeLessThan(1);
});

test("make refuses what is not one scan", async () => {
  const { texmill, write } = await scanned(SCENE);
  const refusal = async (source) => (await texmill(`make ${source} --from scan --engine gltf --out-dir out`)).stderr;
  write("shots/b.lp", "");
  write("empty/notes.txt", "");
  expect(await refusal("shots")).toMatch(/a\.lp and b\.lp\. Name the one/);
  expect(await refusal("shots/8.png")).toMatch(/A scan is a light file/);
  expect(await refusal("empty")).toMatch(/no light file \(\.lp\) and no photos/);
});
