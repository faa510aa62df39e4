import { renameSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { randomRaster } from "../support/random.js";
import { workspace } from "../support/workspace.js";

vi.mock("node:fs", { spy: true });
const busy = () => {
  throw Object.assign(new Error("busy"), { code: "EBUSY" });
};

test("an output that is held for a moment is still replaced, and one held for good is kept and reported", async () => {
  const { saveImage, loadImage, list } = await workspace();
  renameSync.mockImplementationOnce(busy).mockImplementationOnce(busy);
  await saveImage("a.png", randomRaster(3, 3, 1, 8));
  renameSync.mockImplementation(busy);
  await expect(saveImage("a.png", randomRaster(5, 5, 1, 8))).rejects.toThrow(/a\.png: .*Another program holds it/);
  expect([list(), (await loadImage("a.png")).width]).toEqual([["a.png"], 3]);
});
