import { read } from "ktx-parse";
import { random } from "texmill/sdk";
import { expect, test } from "vitest";
import { failureOf, workspace } from "../../support/workspace.js";
import { paint } from "./support.js";

/** The levels of a plain KTX2 file. */
async function levelsOf(maps, output, space) {
  const { host, path, read: bytesOf } = space ?? (await workspace());
  const outputs = [{ map: "map", path: path("a.ktx2"), ...output, write: { compression: "none", ...output.write } }];
  await host.run({ maps: {}, outputs }, { maps });
  return read(bytesOf("a.ktx2")).levels.map(({ levelData }) => levelData);
}

test.each([0.1, 0.3, 0.8])("leaves that cover %d do so at every level", async (share) => {
  const map = { ...paint(128, 128, (x, y) => [40, 160, 40, random(1, x, y) < share ? 255 : 0]), kind: "color" };
  const cover = (level) => (4 * level.filter((value, at) => at % 4 === 3 && value >= 128).length) / level.length;
  const [plain, kept] = [await levelsOf({ map }, {}), await levelsOf({ map }, { write: { alphaCutoff: 0.5 } })];
  expect(Math.abs(cover(plain[4]) - share)).toBeGreaterThan(0.08);
  expect(kept[0]).toEqual(plain[0]);
  for (const level of kept.slice(1, 5)) expect(cover(level)).toBeCloseTo(share, 1.5);
});

test("what is solid or clear far from an outline stays so", async () => {
  const map = { ...paint(32, 32, (x) => [9, 9, 9, x < 15 ? 255 : 0]), kind: "color" };
  const [, , level] = await levelsOf({ map }, { write: { alphaCutoff: 0.3 } });
  expect([level[3], level[31]]).toEqual([255, 0]);
});

/** Ridges that lean by asin(0.6) either way on the left, and a flat right half. */
const ridges = (side) => ({
  ...paint(side, side, (x) => (x < side / 2 ? [x % 2 ? 204 : 51, 128, 230] : [128, 128, 255])),
  kind: "normal",
});
// The mean normal has length 0.8, so the lobe's concentration is 0.8 * (3 - 0.64) / (1 - 0.64).
const RAISED = 255 * (0.2 ** 4 + (2 * 0.36) / (0.8 * 2.36)) ** 0.25;

test.each([
  ["roughness", { roughness: "green" }, 8, [9, 51, 7, 9], [9, RAISED, 7, 9]],
  ["smoothness", { smoothness: "alpha" }, 8, [9, 51, 7, 204], [9, 51, 7, 255 - RAISED]],
  ["roughness, beside a larger normal map,", { roughness: "green" }, 32, [9, 51, 7, 9], [9, RAISED, 7, 9]],
])("%s follows the detail that averages away", async (_, write, side, pixel, onRidges) => {
  const map = { ...paint(8, 8, () => pixel), kind: "data" };
  const [top, level] = await levelsOf({ map, bumps: ridges(side) }, { inputs: { normal: "bumps" }, write });
  expect(top).toEqual(map.data);
  for (const [at, value] of onRidges.entries()) expect(Math.abs(level[at] - value)).toBeLessThan(1.1);
  expect([...level.subarray(12, 16)]).toEqual(pixel);
});

test.each([
  [{ write: { roughness: "green" } }, /follows a normal map/],
  [{ inputs: { normal: "bumps" } }, /name one channel/],
  [{ inputs: { normal: "bumps" }, write: { roughness: "alpha" } }, /has no alpha/],
  [{ inputs: { normal: "bump" } }, /no map "bump". Did you mean "bumps"/],
  [{ inputs: { normals: "bumps" } }, /no input "normals". Did you mean "normal"/],
])("%j is explained", async (output, message) => {
  const maps = { map: paint(4, 4, () => [1, 2, 3]), bumps: ridges(4) };
  expect((await failureOf(levelsOf(maps, output))).message).toMatch(message);
});

test("an output is redone when a map that it consults changes", async () => {
  const { host, write } = await workspace();
  const statusWith = async (relief) => {
    const maps = {
      height: { plugin: "noise", props: { size: 16 } },
      normal: { plugin: "normal", inputs: { height: "height" }, props: { relief } },
    };
    const outputs = [
      { map: "height", path: "a.dds", bits: 8, inputs: { normal: "normal" }, write: { roughness: "red" } },
    ];
    return (await host.run(write("a.texmill.json", { maps, outputs }), { incremental: true })).outputs[0].status;
  };
  expect([await statusWith(1), await statusWith(1), await statusWith(2)]).toEqual(["written", "unchanged", "written"]);
});
