import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { browserPath } from "../support/browser.js";
import { slope, square } from "../support/models.js";
import { describeWith } from "../support/needs.js";
import { workspace } from "../support/workspace.js";
import { eventually, openStudio, sample } from "./page.js";

const PROJECT = `// Hills, by hand.
{
  "params": { "relief": 8 }, // In pixels.
  "maps": {
    // The land.
    "height": { "plugin": "noise", "props": { "size": 64 } },
    "soft": { "plugin": "blur", "inputs": { "source": "height" }, "props": { "radius": 2 } },
    "normal": { "plugin": "normal", "inputs": { "height": "soft" }, "props": { "relief": "\${relief}" } },
    "color": { "plugin": "colorize", "inputs": { "height": "height" } },
  },
  "outputs": [{ "map": "normal", "path": "out/normal.png" }],
  "studio": { "unknown": [1, 2] }
}
`;
const FILE = "hills.texmill.json";

async function openProject(text = PROJECT, files = {}) {
  const space = await workspace();
  for (const [name, content] of Object.entries({ ...files, [FILE]: text })) space.write(name, content);
  return { space, ...(await openStudio(space, FILE)) };
}

describeWith(browserPath, "chromium", () => {
  test("a bake is previewed, and its meshes are paths to edit", async () => {
    const maps = { normal: { plugin: "bake", props: { low: "low.obj", high: "low.obj", size: 32 } } };
    const files = { "low.obj": square(), "high.obj": slope() };
    const { button, select, type, picture, save } = await openProject(JSON.stringify({ maps }), files);
    await button("Graph").click();
    await select("normal");
    const first = await picture();
    await type("High", "high.obj");
    await eventually(picture).not.toBe(first);
    expect((await save(FILE)).maps.normal.props.high).toBe("high.obj");
  });

  test("an endless export is stopped, and writes nothing", async () => {
    const plugin = `import { definePlugin } from "texmill/sdk";
      export default definePlugin({ id: "endless", version: 1, description: "Never ends.",
        output: { kind: "height", width: 4, height: 4 }, process: () => new Promise(() => {}) });`;
    const maps = { slow: { plugin: "endless" }, color: { plugin: "noise", props: { size: 16 } } };
    const project = { plugins: ["./endless.mjs"], maps, outputs: [{ map: "slow", path: "slow.png" }] };
    const { space, page, button } = await openProject(project, { "endless.mjs": plugin });
    await button("Export").click();
    await button("Stop").click();
    await page.getByText("The export was stopped.").waitFor();
    expect(space.list()).toEqual(["endless.mjs", FILE]);
  });

  test("a photo's two readings are shown, and picking one changes the material", async () => {
    const space = await workspace();
    const { page, button, picture } = await openStudio(space);
    await button("A photo").click();
    await page.locator('.readings[aria-busy="false"]').waitFor();
    const [bright, dark] = [button("Bright is high"), button("Dark is high")];
    const pixelsOf = async (choice) => (await choice.locator("canvas").screenshot()).toString("base64");
    expect(await pixelsOf(bright)).not.toBe(await pixelsOf(dark));
    const guessed = await picture();
    await dark.click();
    await eventually(picture).not.toBe(guessed);
    expect(await dark.getAttribute("aria-pressed")).toBe("true");
  });

  test("from a dropped sprite to files that are the same bytes as `texmill run` writes", async () => {
    const space = await workspace();
    const { page, button, control, pointIn, drag, drop, wire, picture, screen } = await openStudio(space);
    await drop("shield.png", sample("sprite"));
    const strength = control("Strength value");
    expect(await strength.inputValue()).toBe("6");
    const first = await picture();

    await drag(await pointIn(control("Strength"), 0.3), await pointIn(control("Strength"), 0.8));
    const dragged = await strength.inputValue();
    expect(Number(dragged)).toBeGreaterThan(20);
    await eventually(picture).not.toBe(first);
    await page.keyboard.press("Control+z");
    expect([await strength.inputValue(), await button("Undo").isDisabled()]).toEqual(["6", true]);
    await eventually(picture).toBe(first);
    await page.keyboard.press("Control+Shift+z");
    expect(await strength.inputValue()).toBe(dragged);

    const beforeLight = await picture();
    await drag(await pointIn(screen, 0.4, 0.4), await pointIn(screen, 0.7, 0.7));
    await eventually(picture).not.toBe(beforeLight);

    await control("Engine").selectOption("unreal");
    await eventually(() => control("Flip Y").isChecked()).toBe(true);
    await control("Flip X").check();
    await button("Graph").click();
    await wire("basecolor", "normal", "height");
    await page.locator('.react-flow__edge[aria-label="Edge from basecolor to normal"]').waitFor({ state: "attached" });

    await button("Save").click();
    await control("Project name").press("Enter");
    await page.getByText("Saved", { exact: true }).waitFor();
    expect(JSON.parse(space.read("shield.texmill.json"))).toMatchObject({
      params: { relief: Number(dragged) },
      maps: { normal: { inputs: { height: "basecolor" }, props: { coords: "left,down,near" } } },
    });

    await button("Export").click();
    await page.locator(".written").getByText("out/T_Shield_N.png").waitFor();
    renameSync(space.path("out"), space.path("exported"));
    expect((await space.texmill("run shield.texmill.json")).code).toBe(0);
    expect(space.list("exported")).toEqual(space.list("out"));
    for (const name of space.list("out"))
      expect(space.read(`exported/${name}`).equals(space.read(`out/${name}`)), name).toBe(true);
  });

  test("saving keeps comments and unknown keys, and params are edited, shared, renamed, made and removed", async () => {
    const { space, page, button, control, select, type, save } = await openProject();
    await button("Graph").click();
    await select("normal");
    await type("Relief value", "12");
    await select("soft");
    await type("Map name", "gentle");
    await save(FILE);
    expect(String(space.read(FILE))).toBe(
      PROJECT.replace('"relief": 8', '"relief": 12').replaceAll('"soft"', '"gentle"'),
    );

    const before = String(space.read(FILE));
    await button("Make radius a param").click();
    await type("Param name", "relief");
    await button("Change the param relief").click();
    await type("Param name", "depth");
    await control("Editing").selectOption("");
    await button("Add a param").click();
    await type("Param name", "depth");
    await page.getByText('There is already a param named "depth"').waitFor();
    await type("Param name", "spare");
    await button("Change the param depth").click();
    await button("Remove").click();
    const { params, maps } = await save(FILE);
    expect([params, maps.gentle.props, maps.normal.props]).toEqual([{ spare: 1 }, { radius: 12 }, { relief: 12 }]);
    for (let step = 0; step < 4; step++) await button("Undo").click();
    await save(FILE);
    expect(String(space.read(FILE))).toBe(before);
  });

  test("a change on disk is picked up, and never overwritten unasked", async () => {
    const { space, page, button, control, type } = await openProject();
    const relief = () => control("Relief value").inputValue();
    const withRelief = (value) => PROJECT.replace('"relief": 8', `"relief": ${value}`);
    await eventually(relief).toBe("8");
    space.write(FILE, withRelief(9));
    await eventually(relief).toBe("9");

    await type("Relief value", "10");
    space.write(FILE, withRelief(11));
    await button("Keep mine").click();
    await button("Save").click();
    await button("Replace").waitFor();
    expect([await relief(), String(space.read(FILE))]).toEqual(["10", withRelief(11)]);
    await button("Replace").click();
    await page.getByText("Saved", { exact: true }).waitFor();
    expect(String(space.read(FILE))).toBe(withRelief(10));

    await type("Relief value", "12");
    const warning = page.waitForEvent("dialog");
    await page.evaluate(() => void setTimeout(() => location.reload()));
    expect((await warning).type()).toBe("beforeunload");
    await (await warning).dismiss();
  });

  test("a drag asks for small drafts of only what it changes, and then for the full size", async () => {
    const { page, control, pointIn, drag, picture } = await openProject();
    await picture();
    const asked = [];
    page.on("request", (request) => request.url().endsWith("/preview") && asked.push(request.postDataJSON()));
    await drag(await pointIn(control("Relief"), 0.2), await pointIn(control("Relief"), 0.9));
    await picture();
    expect(new Set(asked.flatMap(({ maps }) => maps))).toEqual(new Set(["normal"]));
    expect(asked[0]).toMatchObject({ maxSide: 512, bits: 8 });
    expect(asked.at(-1).bits).toBe(16);
    expect(asked.at(-1).text).toContain(`"relief": ${await control("Relief value").inputValue()} `);
  });

  test("a new project is saved beside the one that was open", async () => {
    const { space, page, button, control } = await openProject();
    await button("New").click();
    await button("A height map").click();
    await control("Strength").waitFor();
    await button("Save").click();
    await control("Project name").fill("second");
    await control("Project name").press("Enter");
    await page.getByText("Saved second.texmill.json").waitFor();
    expect(String(space.read(FILE))).toBe(PROJECT);
  });

  test("a wrong connection is refused with its reason", async () => {
    const { page, button, wire } = await openProject();
    await button("Graph").click();
    await wire("normal", "color", "height");
    await eventually(() => page.locator(".notice.failed").textContent()).toMatch(/Not connected.*height-from-normal/s);
    await wire("normal", "soft", "source");
    await eventually(() => page.locator(".notice.failed").textContent()).toMatch(/Not connected.*(cycle|loop|itself)/s);
    expect(await button("Undo").isDisabled()).toBe(true);
  });

  test("results, lists and projects are wired, viewed, renamed and cut", async () => {
    const both = {
      maps: { low: { plugin: "noise", props: { size: 32 } }, high: { plugin: "invert", inputs: { source: "low" } } },
      outputs: [{ map: "low" }, { map: "high" }],
    };
    const top = `import { definePlugin, input } from "texmill/sdk";
export default definePlugin({ id: "top", version: 1, description: "Top.", inputs: { layers: input.list(input.height()) },
  kernel: ({ inputs }) => inputs.layers.map((layer) => layer.at()).reduce((a, b) => a.max(b)) });`;
    const maps = { two: { plugin: "both" }, top: { plugin: "top", inputs: { layers: "two" } } };
    const project = JSON.stringify({ plugins: ["both.texmill.json", "top.mjs"], maps, outputs: [{ map: "two.high" }] });
    const { page, button, control, select, type, wire, picture, save } = await openProject(project, {
      "both.texmill.json": both,
      "top.mjs": top,
    });
    await button("Graph").click();
    await wire("two", "top", "layers", "high");
    await eventually(() => page.locator(".react-flow__edge").count()).toBe(2);
    await wire("two", "top", "layers:0", "low");
    await select("top");
    await eventually(() => control("Layers 1 input").inputValue()).toBe("two.low");
    await select("two");
    await button("View low").click();
    const low = await picture();
    await button("View high").click();
    await eventually(picture).not.toBe(low);
    await type("Map name", "pair");
    await select("top");
    await control("Layers 3 input").selectOption("a number…");
    await control("Layers 1 input").selectOption("");
    const saved = await save(FILE);
    expect([saved.maps.top.inputs.layers, saved.outputs]).toEqual([["pair.high", 0.5], [{ map: "pair.high" }]]);
  });

  test("nodes, masks, filters, curves, gradients and outputs are edited", async () => {
    const { page, button, control, node, select, type, drag, pointIn, save } = await openProject();
    await button("Graph").click();
    await select("color");
    await control("Stops preset").selectOption("grey");
    await button("Add a stop").click();
    await type("Stop colour", "#ff0000");
    await select("soft");
    await page.keyboard.press("Delete");
    await node("soft").waitFor({ state: "detached" });

    await select("height");
    await type("Add a node", "curves");
    await button("Add a point").click();
    expect(await page.locator(".react-flow__node.selected").count()).toBe(1);
    await button("Points point 2").press("ArrowUp");
    await control("Mask").selectOption("color");
    await type("Add a filter", "blur");
    await type("Add a filter", "invert");
    await button("Run Invert earlier").click();
    await button("Add an output").click();
    await page.getByText("out/curves.png").click();
    await control("Bits").selectOption("8");
    await node("curves").locator("canvas").waitFor();

    const { maps, outputs, studio } = await save(FILE);
    expect(maps.color.props.stops).toBe("0:#000000,0.5:#ff0000,1:#ffffff");
    expect(maps.normal.inputs).toEqual({ height: "height" });
    expect(maps.curves).toMatchObject({
      version: 1,
      inputs: { source: "height" },
      props: { points: "0:0,0.5:0.51,1:1" },
      mask: "color",
      filters: [{ plugin: "invert" }, { plugin: "blur" }],
    });
    expect(outputs[1]).toEqual({ map: "curves", path: "out/curves.png", bits: 8 });

    const [x, y] = await pointIn(node("curves").locator("figure"));
    await drag([x, y], [x, y + 40]);
    expect((await save(FILE)).studio.positions.curves[1]).toBeGreaterThan(studio.positions.curves[1]);
  });

  test("a plugin's declarations give controls that write what the host accepts", async () => {
    const plugin = `import { definePlugin, prop } from "texmill/sdk";
      const description = "A property.";
      export default definePlugin({
        id: "every", version: 1, description,
        props: {
          amount: prop.number({ description, default: 0.5, min: 0, max: 1 }),
          count: prop.integer({ description, default: 1 }),
          reach: prop.length({ description, default: 4 }),
          turn: prop.angle({ description, optional: true }),
          enabled: prop.boolean({ description, default: false }),
          depth: prop.choice({ description, choices: [8, 16], default: 8 }),
          tint: prop.color({ description, default: "#ffffff80" }),
          offset: prop.vector({ description, length: 3, default: [1, 2, 3] }),
          span: prop.range({ description, optional: true }),
          extent: prop.size({ description, optional: true }),
          axes: prop.coords({ description, default: "opengl" }),
          wrap: prop.tile({ description, default: "none" }),
          table: prop.file({ description, optional: true }),
          stamp: prop.image({ description, optional: true }),
          caption: prop.text({ description, default: "" }),
        },
        output: { kind: "height", width: 16, height: 16 },
        kernel: ({ props }) => props.amount,
      });`;
    const project = {
      plugins: ["./every.mjs"],
      maps: { mine: { plugin: "every", props: { amount: 1 } } },
      outputs: [{ map: "mine", path: "mine.png" }],
    };
    const { space, button, control, select, type, save } = await openProject(project, {
      "every.mjs": plugin,
      "table.txt": "",
    });
    await button("Graph").click();
    await select("mine");
    await button("Reset amount").click();
    await button("Next count").click();
    await button("Reach in px: change to percent").click();
    await control("Turn").press("End");
    await control("Enabled").check();
    await control("Depth").selectOption("16");
    await control("Tint picker").fill("#102030");
    await type("Offset 2", "5");
    await type("Span low", "0.25");
    await type("Extent width", "32");
    await control("Axes").selectOption("directx");
    await control("Wrap").selectOption("xy");
    await type("Table", "table.txt");
    await control("Pick…").setInputFiles({ name: "stamp.png", mimeType: "image/png", buffer: sample("height") });
    await eventually(() => control("Stamp").inputValue()).toBe("stamp.png");
    await type("Caption", "12");
    expect((await save(FILE)).maps.mine.props).toEqual({
      count: 2,
      reach: "25%",
      turn: 360,
      enabled: true,
      depth: 16,
      tint: "#10203080",
      offset: [1, 5, 3],
      span: [0.25, 1],
      extent: "32x32",
      axes: "directx",
      wrap: "xy",
      table: "table.txt",
      stamp: "stamp.png",
      caption: "12",
    });
    expect(await space.texmill(`run ${FILE}`)).toMatchObject({ code: 0 });
  });

  test("an edit of a plugin's file reloads it, and its names and errors are shown as text", async () => {
    const markup = "<b id=markup>bold</b>";
    const plugin = (name, body) => `import { definePlugin, prop } from "texmill/sdk";
      export default definePlugin({
        id: "flat", version: 1, description: "${markup}",
        props: { ${name}: prop.number({ description: "A level.", default: 0.5, min: 0, max: 1 }) },
        output: { kind: "height", width: 16, height: 16 },
        kernel() { ${body} },
      });`;
    const project = { plugins: ["./flat.mjs"], maps: { mine: { plugin: "flat" } } };
    const { space, page, button, control, node, select, picture } = await openProject(project, {
      "flat.mjs": plugin("level", "return 0.2;"),
    });
    await button("Graph").click();
    await select("mine");
    await control("Level").waitFor();
    const first = await picture();

    space.write("flat.mjs", plugin("amount", "return 0.8;"));
    await control("Amount").waitFor();
    await eventually(picture).not.toBe(first);

    space.write("flat.mjs", plugin("amount", `throw new Error("${markup}");`));
    await eventually(() => node("mine").textContent()).toContain(markup);
    expect(await page.locator("#markup").count()).toBe(0);
  });
});
