import { linearToSrgb } from "texmill/sdk";
import { assertClose, makeMap, pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { browserPath } from "../support/browser.js";
import { describeWith } from "../support/needs.js";
import { openViewer } from "./viewer-harness.js";

const STEP = 1 / 255;
const SMALL = { viewport: { width: 400, height: 260 } };
const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const plain = (value, description = {}) => makeMap(4, 4, () => value, { tile: "xy", ...description });
const [RED, GREEN, BLUE] = [0, 1, 2].map((own) => [0, 1, 2].map((at) => Number(at === own)));

/** The camera is 5 from a shape's centre, where the stage is 2.4 high. Gives pixels for a length at a depth. */
async function projection(viewer) {
  const { height } = await viewer.stage.boundingBox();
  return (length, nearer = 0) => (length * 5 * height) / (5 - nearer) / 2.4;
}

describeWith(browserPath, "chromium", () => {
  test("a metal reflects its environment, the right way round and without losing light", async () => {
    const viewer = await openViewer(SMALL);
    // From the left edge: behind the viewer, left, ahead, right, and behind again.
    const around = (x, y) => (y < 8 ? GREEN : [[1, 1, 1], BLUE, [0, 0, 0], RED][Math.round((x + 0.5) / 16) % 4]);
    const panorama = makeMap(64, 32, (x, y) => around(x, y).map((light) => 4 * light), {
      kind: "color",
      space: "linear",
    });
    const metal = (roughness) => ({
      normal: plain([0.5, 0.5, 1], { kind: "normal" }),
      metallic: plain(1),
      roughness: plain(roughness),
    });
    await viewer.show(metal(0), { panorama });
    await viewer.press("Light settings");
    await viewer.page.getByLabel("Intensity").fill("0");
    await viewer.set({ shape: "sphere", environment: "own", environmentBrightness: 1 / 8, panel: undefined });

    // The tone curve takes 0.04 from a grey below its shoulder.
    const half = linearToSrgb(0.46);
    const centre = async () => pixelAt(await viewer.middle(1, 1), 0, 0)[0];
    await eventually(centre).toBeCloseTo(half, 1.7);
    const out = Math.round((await projection(viewer))(0.65, 0.76));
    const hues = async () => {
      const shot = await viewer.middle(2 * out + 1, 2 * out + 1);
      const places = [pixelAt(shot, 0, out), pixelAt(shot, out, 0), pixelAt(shot, 2 * out, out)];
      return places.map((pixel) => pixel.slice(0, 3).map(Math.round));
    };
    expect(await hues()).toEqual([BLUE, GREEN, RED]);
    await viewer.set({ environmentTurn: 180 });
    expect(await hues()).toEqual([RED, GREEN, BLUE]);

    await viewer.show(metal(0.8), { panorama: plain([4, 4, 4], { kind: "color", space: "linear" }) });
    assertClose(await viewer.middle(out, out), [half, half, half, 1], 2 * STEP);

    await viewer.set({ environment: "studio", environmentBrightness: 1, environmentTurn: 0 });
    expect(await centre()).toBeGreaterThan(0.6);
    await viewer.set({ environment: "none" });
    expect(await centre()).toBeCloseTo(linearToSrgb(0.08), 1.7);
  });

  test("in the flat view a metal reflects unless told not to, and emission needs no light", async () => {
    const viewer = await openViewer(SMALL);
    const normal = plain([0.5, 0.5, 1], { kind: "normal" });
    await viewer.show({ normal, metallic: plain(1), roughness: plain(0) });
    assertClose(await viewer.middle(1, 1), [...Array(3).fill(linearToSrgb(0.08 + 0.49)), 1], STEP);
    await viewer.press("Scene settings");
    await viewer.page.getByLabel("Reflections").uncheck();
    await viewer.press("Scene settings");
    assertClose(await viewer.middle(1, 1), [...Array(3).fill(linearToSrgb(0.08)), 1], STEP);

    const emission = plain([0.8, 0.4, 0], { kind: "color", space: "srgb" });
    await viewer.show({ normal, color: plain(0), metallic: plain(1), emission });
    assertClose(await viewer.middle(1, 1), [0.8, 0.4, 0, 1], STEP);
  });

  test("displacement moves a sphere's outline by its share of the map's width, and a mesh keeps its UVs", async () => {
    const viewer = await openViewer(SMALL);
    const across = async () =>
      (await viewer.middle(300, 1)).data.filter((value, at) => at % 4 === 1 && value > 80).length;
    await viewer.set({ shape: "sphere", displacement: 10 });
    for (const level of [1, 0]) {
      await viewer.show({ map: plain(GREEN), height: plain(level, { kind: "height" }) });
      const pixels = await projection(viewer);
      // The map goes round the equator twice, so it is π wide.
      const radius = 1 + (level - 0.5) * 0.1 * Math.PI;
      const diameter = pixels(2 * radius) / Math.sqrt(1 - (radius / 5) ** 2);
      await eventually(async () => Math.abs((await across()) - diameter)).toBeLessThan(2);
    }

    // A square far from the origin, whose V points up, as in the host's meshes.
    const corner = (u, v) => [100 + 7 * u, 7 * v, 0, ...[0, 0, 1], ...[1, 0, 0, 1], u, v];
    const data = Float32Array.from([0, 1, 3, 0, 3, 2].flatMap((at) => corner(at % 2, at >> 1)));
    const quarters = makeMap(32, 32, (x, y) => (y >= 16 ? BLUE : x < 16 ? RED : GREEN));
    await viewer.show({ map: quarters }, { corners: { data } });
    await viewer.set({ shape: "mesh" });
    const shot = await viewer.middle(41, 41);
    const hues = [pixelAt(shot, 0, 0), pixelAt(shot, 40, 0), pixelAt(shot, 20, 40)];
    expect(hues.map((pixel) => pixel.slice(0, 3).map(Math.round))).toEqual([RED, GREEN, BLUE]);
  });

  test("the split shows each state on its side, and a distance shows that mipmap, flat and in 3D", async () => {
    const viewer = await openViewer(SMALL);
    const lines = makeMap(64, 64, (x) => (x % 8 === 0 ? 1 : 0), { tile: "xy" });
    await viewer.show({ map: lines }, { before: { map: plain(RED) } });
    await viewer.stage.press("1");
    await viewer.set({ split: 0.5 });
    await viewer.page.addStyleTag({ content: ".viewer-split { opacity: 0 }" });
    const splitAt = (line) => (x, y) => [...(x < line ? RED : Array(3).fill(pixelAt(lines, x, y)[0])), 1];
    assertClose(await viewer.middle(64, 64), splitAt(32), 0);
    await viewer.page.getByRole("slider", { name: "Line between before and after" }).press("ArrowRight");
    assertClose(await viewer.middle(64, 64), splitAt(32 + 400 / 20), 0);

    await viewer.set({ split: undefined, mipmap: 3 });
    assertClose(await viewer.middle(64, 64), [0.125, 0.125, 0.125, 1], STEP);
    expect(await viewer.status()).toContain("Mipmap 3: 8 × 8");
    await viewer.set({ shape: "sphere" });
    const farthest = async () =>
      Math.max(...(await viewer.middle(16, 1)).data.filter((_, at) => at % 4 === 0).map((red) => Math.abs(red - 32)));
    await eventually(farthest).toBeLessThan(3);
  });
});
