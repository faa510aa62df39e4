import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { parse } from "jsonc-parser";
import { pixelAt } from "texmill/testing";
import { expect, test } from "vitest";
import { readProject } from "../../studio/page/document/project.js";
import { addStroke, withoutStrokes } from "../../studio/page/paint/strokes.js";
import { targetsOf } from "../../studio/page/paint/targets.js";
import { materialOf } from "../../studio/page/preview/subject.js";
import { DEFAULT_BRUSH, simplify } from "../../studio/page/viewer/brush.js";
import { browserPath, openPage, startStudio } from "../support/browser.js";
import { describeWith } from "../support/needs.js";
import { decode, png } from "../support/sets.js";
import { serve } from "../support/site.js";
import { root, workspace } from "../support/workspace.js";

const eventually = (read) => expect.poll(read, { timeout: 60_000 });

const PROJECT = {
  params: { size: 64 },
  maps: {
    height: { plugin: "expression", props: { code: "0.5", kind: "height", size: "${size}", tile: "xy" } },
    normal: { plugin: "normal", inputs: { height: "height" } },
    metallic: { plugin: "image", props: { path: "metal.png", kind: "data" } },
  },
  outputs: [{ map: "height", path: "out/height.png", bits: 8 }],
};

test("each brush goes to the map that it belongs on", () => {
  const targets = (maps, name) => {
    const project = readProject(JSON.stringify({ maps }));
    return targetsOf(project, materialOf(project, {}), { ...DEFAULT_BRUSH, name, on: "metallic" });
  };
  expect(["raise", "direction", "mask", "erase"].map((name) => targets(PROJECT.maps, name))).toEqual([
    ["height"],
    ["normal"],
    ["metallic"],
    ["height", "normal", "metallic"],
  ]);
  expect(targets({ ...PROJECT.maps, normal: { plugin: "image" } }, "smooth")).toEqual(["normal", "height"]);
});

test("strokes get a line each, comments stay, and a further result gets a map that takes over its readers", () => {
  const text = `{\n  // Mine\n  "maps": {\n    "scan": { "plugin": "light-scan" },\n    "ao": { "plugin": "occlusion", "inputs": { "height": "scan.height" } }\n  }\n}`;
  const [once] = addStroke(text, "ao", "mask 0,0", false);
  const [twice] = addStroke(once, "ao", "mask 1,1", false);
  expect(twice).toMatch(/\/\/ Mine.*\n +"mask 0,0",\n +"mask 1,1"\n/s);
  expect(parse(withoutStrokes(twice, readProject(twice))).maps.ao.filters).toEqual([
    { plugin: "paint", version: 1, props: {} },
  ]);

  const [rewired, id] = addStroke(text, "scan.height", "raise 0,0", false);
  expect(parse(rewired).maps).toMatchObject({
    ao: { inputs: { height: id } },
    [id]: { plugin: "paint", inputs: { source: "scan.height" }, props: { strokes: ["raise 0,0"] } },
  });
});

test("a path keeps its corners and its changes of pressure, and no more", () => {
  const path = Array.from({ length: 21 }, (_, at) => ({
    x: 10 * Math.min(at, 10),
    y: 10 * Math.max(0, at - 10),
    pressure: Math.min(1, at / 5),
  }));
  expect(simplify(path, 20, 0.5)).toEqual([0, 5, 10, 20].map((at) => path[at]));
});

/** Each opens the project, and gives a way to export it, which gives the project and its height as they were written. */
const FORMS = {
  async served(space, page) {
    await page.goto((await startStudio(space, "tile.texmill.json")).url);
    return async (button) => {
      await button("Save").click();
      await page.getByText("Saved", { exact: true }).waitFor();
      await button("Export").click();
      await eventually(() => space.list().includes("out") && space.list("out")).toContain("height.png");
      return [space.read("tile.texmill.json"), space.read("out/height.png")];
    };
  },
  async site(space, page) {
    await page.goto((await serve(join(root, "dist/site"))).url);
    await page.getByRole("button", { name: "A sprite", exact: true }).waitFor();
    await page.getByLabel("Choose files…").setInputFiles(["metal.png", "tile.texmill.json"].map(space.path));
    return async (button) => {
      const [download] = await Promise.all([page.waitForEvent("download"), button("Export").click()]);
      const entries = Object.entries(unzipSync(readFileSync(await download.path())));
      return [".texmill.json", "height.png"].map((end) => entries.find(([name]) => name.endsWith(end))[1]);
    };
  },
};

describeWith(browserPath, "chromium", () => {
  test.each(Object.keys(FORMS))("%s: strokes are undone one by one, wrap, and replay at another size", async (form) => {
    const [space, page] = await Promise.all([workspace(), openPage({ viewport: { width: 700, height: 640 } })]);
    page.setDefaultTimeout(60_000);
    space.write("tile.texmill.json", PROJECT);
    space.write("metal.png", png([255], 64));
    const exported = await FORMS[form](space, page);
    const button = (name) => page.getByRole("button", { name, exact: true });
    await page.locator(".viewer-status", { hasText: "64 × 64" }).waitFor();
    await button("Paint").click();
    await button("Actual size, 1:1").click();
    await button("Zoom in").click();
    const box = await page.locator(".viewer-stage").boundingBox();
    const at = (u, v) => ({
      x: box.x + Math.round(box.width / 2) + 128 * (u - 0.5),
      y: box.y + Math.round(box.height / 2) + 128 * (v - 0.5),
    });
    const session = await page.context().newCDPSession(page);
    async function draw(brush, v, force = 1) {
      await button(brush).click();
      const path = { mousePressed: 0.75, mouseMoved: 1.125, mouseReleased: 1.125 };
      const pen = { pointerType: "pen", button: "left", clickCount: 1, force };
      for (const [type, u] of Object.entries(path))
        await session.send("Input.dispatchMouseEvent", { type, ...at(u, v), ...pen });
    }
    const seen = async (u, v) =>
      decode(await page.screenshot({ clip: { ...at(u, v), width: 1, height: 1 } }))
        .at()
        .slice(0, 3);

    await draw("Smooth", 0.5);
    await draw("Flatten", 0.5);
    await draw("Raise", 0.25);
    await draw("Lower", 0.75, 0.5);
    await draw("Direction", 0.5);
    await draw("Mask", 0.5);
    await draw("Erase", 0.25);
    await button("Undo").click();

    // 0.5 and the brush's 0.4, on the far side of the seam.
    await button("Height").click();
    await eventually(async () => (await seen(0.0625, 0.25))[0]).toBeCloseTo(0.9 * 255, -0.5);
    await button("Before and after").click();
    await eventually(async () => (await seen(0.0625, 0.25))[0]).toBeCloseTo(0.5 * 255, -0.5);
    await button("Before and after").click();

    // A metal under a red sky, on a square.
    const choose = async (name, file) => {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(name).click()]);
      await chooser.setFiles(file);
    };
    const sky = Buffer.from("80000084".repeat(8), "hex");
    space.write("red.hdr", Buffer.concat([Buffer.from("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n"), sky]));
    const square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";
    await button("Lit").click();
    await button("Scene settings").click();
    await choose("Load an HDR…", space.path("red.hdr"));
    await page.getByRole("option", { name: "red.hdr" }).waitFor({ state: "attached" });
    await choose("Load a mesh…", space.write("square.obj", "no mesh"));
    await page
      .getByText(/square\.obj/)
      .first()
      .waitFor();
    await choose("Load a mesh…", space.write("tile.obj", square));
    await button("Your mesh").and(page.locator("[aria-pressed=true]")).waitFor();
    await button("Scene settings").click();
    await eventually(async () => {
      const [red, green] = await seen(0.4, 0.5);
      return red - green;
    }).toBeGreaterThan(50);

    const [text, height] = await exported(button);
    const project = parse(Buffer.from(text).toString());
    const strokes = Object.values(project.maps).map(({ filters }) => filters[0].props.strokes);
    expect(strokes.map((list) => list.map((stroke) => stroke.replace(/ \w+=\S+/g, "")))).toEqual([
      [
        "smooth 0.75,0.5 1.125,0.5",
        "flatten 0.75,0.5 1.125,0.5",
        "raise 0.75,0.25 1.125,0.25",
        "lower 0.75,0.75,0.5 1.125,0.75,0.5",
      ],
      ["direction 0.75,0.5 1.125,0.5"],
      ["mask 0.75,0.5 1.125,0.5"],
    ]);
    expect(project.studio).toMatchObject({ mesh: "tile.obj", environment: "red.hdr" });

    const large = await space.host.compute(
      { params: { size: 192 }, maps: { height: project.maps.height } },
      ["height"],
      { bits: 32 },
    );
    const small = decode(height);
    for (let y = 0; y < 64; y++)
      expect(small.at(4, y)[0] / 255).toBeCloseTo(pixelAt(large.height, 13, 3 * y + 1)[0], 2);
  });
});
