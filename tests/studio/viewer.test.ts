import { PNG } from "pngjs";
import { assertClose, makeMap, pixelAt, runPlugin } from "texmill/testing";
import { expect, test, vi } from "vitest";
import { browserPath } from "../support/browser.js";
import { describeWith } from "../support/needs.js";
import { openViewer } from "./viewer-harness.js";

const [WIDTH, HEIGHT] = [96, 64];
const STEP = 1 / 255;
const wave = (x, y, rate) => 0.5 + 0.5 * Math.sin(x * rate + 1) * Math.cos(y * rate * 1.3);
const toSrgb = (value) => (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055);

function quantized(map, Samples) {
  const most = 256 ** Samples.BYTES_PER_ELEMENT - 1;
  return { ...map, data: Samples.from(map.data, (value: number) => Math.round(value * most)) };
}

const height = makeMap(WIDTH, HEIGHT, (x, y) => wave(x, y, 0.2), { kind: "height" });
const normalIn = (coords, bits = 16) =>
  runPlugin("normal", { inputs: { height }, props: { relief: 12, coords }, bits });
const paint = (x, y) => [x / WIDTH, wave(x, y, 0.11), y / HEIGHT];
const color = quantized(makeMap(WIDTH, HEIGHT, paint, { kind: "color", space: "srgb" }), Uint8Array);
const data = (rate, shrink = 1) =>
  makeMap(WIDTH / shrink, HEIGHT / shrink, (x, y) => 0.25 + 0.75 * wave(x, y, rate), { kind: "data" });
const opaque = (map) => (x, y) => [...pixelAt(map, x, y).slice(0, 3), 1];

/** What the plugin makes, as a screen shows it. From float inputs it gives linear values. */
async function lit(inputs, props = {}) {
  const map = await runPlugin("lit", { inputs, props });
  return opaque(map.space === "linear" ? { ...map, data: map.data.map(toSrgb) } : map);
}

describeWith(browserPath, "chromium", () => {
  test("the flat lit view agrees with the lit plugin", async () => {
    const viewer = await openViewer();
    const lights = {
      Studio: {},
      Lamp: { position: [0.3, 0.3, 0.4] },
      Sunset: { azimuth: 20, elevation: 20, lightColor: "#ffb877", intensity: 2.2, ambient: 0.06 },
    };
    const materials = [
      { normal: await normalIn("opengl", 8) },
      { normal: await normalIn("directx"), color, occlusion: data(0.07), metallic: data(0.05) },
      { normal: await normalIn("opengl", 32), color, roughness: data(0.09), metallic: data(0.05) },
      {
        normal: await normalIn("directx"),
        color: makeMap(WIDTH, HEIGHT, paint, { kind: "color", space: "linear" }),
        roughness: quantized(data(0.09, 2), Uint16Array),
        occlusion: data(0.07, 4),
      },
      // Maps of the wrong kind: grey as the colour, and a colour as data.
      { normal: await normalIn("opengl"), color: height, roughness: color },
    ];
    await viewer.set({ environment: "none" });
    await viewer.show(materials[0]);
    await viewer.press("Actual size, 1:1");
    for (const [preset, props] of Object.entries(lights)) {
      await viewer.page.getByLabel("Light preset").selectOption(preset);
      for (const inputs of materials) {
        await viewer.show(inputs);
        const expected = await lit(inputs, props);
        assertClose(await viewer.middle(WIDTH, HEIGHT), expected, STEP);
      }
    }

    await viewer.page.getByLabel("Light preset").selectOption("Studio");
    const expected = await lit({ normal: await normalIn("opengl") });
    for (const coords of ["right,up", "right,down", "left,up", "left,down"].flatMap((xy) => [
      `${xy},near`,
      `${xy},far`,
    ])) {
      await viewer.show({ normal: await normalIn(coords) });
      assertClose(await viewer.middle(WIDTH, HEIGHT), expected, STEP);
    }
  });

  test.each([
    ["with", undefined],
    [
      "without",
      `const { getExtension } = WebGL2RenderingContext.prototype;
       WebGL2RenderingContext.prototype.getExtension = function (name) {
         return /norm16/.test(name) ? null : getExtension.call(this, name);
       };`,
    ],
  ])("slopes too fine for 8 bits are lit, %s 16-bit textures", async (_, prepare) => {
    const viewer = await openViewer({ prepare });
    // All would be one 8-bit value, along the edge of the raking light's shadow.
    const lean = (x) => [0.5 + (34 + (x / WIDTH - 0.5) * 0.9) / 255 + 0.5 / 255, 0.5, 0.98];
    const normal = quantized(makeMap(WIDTH, HEIGHT, lean, { kind: "normal", coords: "opengl" }), Uint16Array);
    await viewer.show({ normal });
    await viewer.press("Actual size, 1:1");
    await viewer.page.getByLabel("Light preset").selectOption("Raking");
    const shot = await viewer.middle(WIDTH, HEIGHT);
    const props = { azimuth: 160, elevation: 15, intensity: 2, ambient: 0.03 };
    assertClose(shot, await lit({ normal }, props), STEP);
    expect(pixelAt(shot, 0, 0)[0] - pixelAt(shot, WIDTH - 1, 0)[0]).toBeGreaterThan(5 * STEP);
  });

  test("a map is shown as it is, in every layout, with its true values", async () => {
    const viewer = await openViewer();
    const shot = () => viewer.middle(WIDTH, HEIGHT);
    await viewer.show({ map: color });
    await viewer.press("Actual size, 1:1");
    assertClose(await shot(), opaque(color), 0);

    for (const channels of [1, 2, 3, 4]) {
      const rgb = (x, y) => (channels < 3 ? Array(3).fill(x / WIDTH) : paint(x, y));
      const stored = (x, y) => [...rgb(x, y).slice(0, channels < 3 ? 1 : 3), ...(channels % 2 ? [] : [1])];
      const floats = makeMap(WIDTH - 1, HEIGHT, stored);
      for (const map of [floats, quantized(floats, Uint8Array), quantized(floats, Uint16Array)]) {
        await viewer.show({ map });
        assertClose(await viewer.middle(WIDTH - 1, HEIGHT), (x, y) => [...rgb(x, y), 1], 0.6 * STEP);
      }
    }

    await viewer.show({ map: makeMap(WIDTH, HEIGHT, paint, { kind: "color", space: "linear" }) });
    assertClose(await shot(), (x, y) => [...paint(x, y).map(toSrgb), 1], 0.6 * STEP);

    await viewer.show({ map: makeMap(WIDTH, HEIGHT, (x) => 100 + 10 * x, { kind: "height" }) });
    assertClose(await shot(), (x) => [...Array(3).fill(x / (WIDTH - 1)), 1], 0.6 * STEP);
    expect(await viewer.status()).toContain("Stretched to show 100 to 1050");

    const clear = { kind: "color", width: WIDTH, height: HEIGHT, channels: 4 };
    const samples = Uint16Array.from({ length: WIDTH * HEIGHT * 4 }, (_, at) => [at, 52428, 7, 0][at % 4]);
    await viewer.show({ map: { ...clear, data: samples } });
    const checker = await shot();
    expect(pixelAt(checker, 0, 0)).toEqual(pixelAt(checker, 8, 8));
    expect(pixelAt(checker, 0, 0)).not.toEqual(pixelAt(checker, 8, 0));
    await viewer.page.mouse.move(checker.x + 5, checker.y + 2);
    await expect.poll(viewer.status).toContain(`5, 2 R ${(2 * WIDTH + 5) * 4} G 52428 B 7 A 0 of 65535`);
    await viewer.press("G channel");
    assertClose(await shot(), [0.8, 0.8, 0.8, 1], 0.1 * STEP);
  });

  test("pixels are crisp when magnified, averaged when shrunk, and repeat when tiled", async () => {
    const viewer = await openViewer();
    const sprite = makeMap(8, 8, (x, y) => [x % 2, y % 2, x > y ? 1 : 0, 1], { kind: "color", space: "srgb" });
    await viewer.show({ map: sprite });
    await viewer.stage.press("1");
    await viewer.stage.press("+");
    await viewer.press("Zoom in");
    assertClose(await viewer.middle(32, 32), (x, y) => pixelAt(sprite, x >> 2, y >> 2), 0);
    await viewer.press("Tile 2 × 2");
    await viewer.press("Actual size, 1:1");
    assertClose(await viewer.middle(16, 16), (x, y) => pixelAt(sprite, x % 8, y % 8), 0);
    await viewer.press("Tile 2 × 2");

    const lines = makeMap(128, 128, (x) => Array(3).fill(x % 8 === 0 ? 1 : 0));
    for (const map of [lines, quantized(lines, Uint16Array), quantized(lines, Uint8Array)]) {
      await viewer.show({ map });
      for (const key of "1---") await viewer.stage.press(key);
      assertClose(await viewer.middle(16, 16), [0.125, 0.125, 0.125, 1], STEP);
    }
  });

  test("the wheel zooms about the cursor, a drag pans, and a reduced picture keeps the view", async () => {
    const viewer = await openViewer();
    const { mouse } = viewer.page;
    const pixel = async () => /^\d+, \d+/.exec(await viewer.status())?.[0];
    const zoom = () => viewer.page.locator(".viewer-zoom").textContent();
    await viewer.show({ map: color });
    const fitted = await zoom();
    await mouse.move(250, 150);
    const before = await vi.waitUntil(pixel);
    await mouse.wheel(0, -300);
    await expect.poll(zoom).not.toBe(fitted);
    await mouse.down();
    await mouse.move(300, 180);
    await mouse.up();
    expect(await pixel()).toBe(before);

    const zoomed = await zoom();
    await viewer.show({ map: { ...makeMap(29, 19, paint), scale: 0.3 } });
    expect([await pixel(), await zoom()]).toEqual([before, zoomed]);
    await viewer.show({ map: color }, { resetKey: "another" });
    expect(await zoom()).toBe(fitted);
  });

  test("the light follows the mouse, the keys and a finger, and two fingers zoom", async () => {
    const viewer = await openViewer({ hasTouch: true });
    const { page } = viewer;
    const inputs = { normal: await normalIn("opengl"), color };
    await viewer.show(inputs);
    await viewer.press("Actual size, 1:1");
    const handle = page.getByRole("button", { name: /^Light at/ });
    const angles = async () => (await handle.getAttribute("aria-label")).match(/\d+/g).map(Number);
    const box = await viewer.stage.boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];

    await handle.hover();
    await page.mouse.down();
    await page.mouse.move(x + 70, y + 70, { steps: 3 });
    await page.mouse.up();
    await expect.poll(async () => (await angles())[0]).toBe(315);
    const [, elevation] = await angles();
    await handle.press("ArrowLeft");
    await handle.press("Shift+ArrowDown");
    expect(await angles()).toEqual([320, elevation - 1]);
    const expected = await lit(inputs, { azimuth: 320, elevation: elevation - 1 });
    assertClose(await viewer.middle(WIDTH, HEIGHT), expected, STEP);

    const session = await page.context().newCDPSession(page);
    const touch = (type, ...offsets) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: offsets.map((by, id) => ({ x: x + by, y, id })) });
    await touch("touchStart", -40);
    await touch("touchMove", -90);
    await touch("touchEnd");
    await expect.poll(async () => (await angles())[0]).toBe(180);
    await touch("touchStart", 30, -30);
    await touch("touchMove", 90, -90);
    await touch("touchEnd");
    await expect.poll(() => page.locator(".viewer-zoom").textContent()).toBe("300%");
    expect((await angles())[0]).toBe(180);
  });

  test("a sheet plays its cells along the rows", async () => {
    const viewer = await openViewer();
    const sheet = { ...color, cell: { width: 32, height: 32 } };
    await viewer.show({ map: sheet });
    await viewer.press("Play the cells");
    await expect.poll(viewer.status, { timeout: 20_000 }).toMatch(/Cell [2-6] of 6/);
    await viewer.page.getByRole("slider", { name: "Cell" }).fill("5");
    await viewer.press("Actual size, 1:1");
    assertClose(await viewer.middle(32, 32), (x, y) => opaque(sheet)(32 + x, 32 + y), 0);
  });

  test("only what changed is uploaded, and nothing is drawn without a change", async () => {
    const viewer = await openViewer();
    const material = { normal: await normalIn("opengl"), color };
    await viewer.show(material);
    const first = await viewer.counts();
    expect(first.drawn).toBe(1);
    await viewer.show(material);
    await viewer.stage.hover();
    expect(await viewer.counts()).toEqual(first);
    await viewer.show({ color, normal: await normalIn("directx") });
    expect(await viewer.counts()).toEqual({ ...first, drawn: 2, drawArrays: first.drawArrays + 1, texSubImage2D: 1 });
  });

  test("three.js is loaded on request, and a solid's normals lean as the flat view's do", async () => {
    const viewer = await openViewer();
    const loaded = () => viewer.requests.some((name) => name.startsWith("solid-renderer"));
    const leaning = (x, y) => makeMap(4, 4, () => [0.5 + x, 0.5 + y, 0.85], { kind: "normal", coords: "directx" });
    const brightness = async () => pixelAt(await viewer.middle(1, 1), 0, 0)[1];
    await viewer.show({ normal: leaning(0, 0) });
    expect(loaded()).toBe(false);
    await viewer.set({ environment: "none" });
    await viewer.press("3D sphere");
    await expect.poll(brightness, { timeout: 60_000 }).toBeGreaterThan(0.5);
    expect(loaded()).toBe(true);
    for (const normal of [leaning(0.3, 0), leaning(-0.3, 0), leaning(0, 0.3), leaning(0, -0.3)]) {
      await viewer.show({ normal });
      const expected = await lit({ normal });
      expect(Math.abs((await brightness()) - expected(0, 0)[1])).toBeLessThan(4 * STEP);
    }
    await viewer.show({ map: makeMap(4, 4, () => [0, 1, 0]) });
    for (const shape of ["plane", "cube"]) {
      await viewer.press(`3D ${shape}`);
      const [red, green] = pixelAt(await viewer.middle(1, 1), 0, 0);
      expect([red, green > 0.5]).toEqual([0, true]);
    }
  });

  test.each(["Flat view", "3D sphere"])("%s says when its context is lost, and comes back with it", async (view) => {
    const viewer = await openViewer();
    const middle = async () => pixelAt(await viewer.middle(1, 1), 0, 0);
    await viewer.show({ map: makeMap(4, 4, () => [0, 1, 0]) });
    await viewer.press(view);
    await expect.poll(middle, { timeout: 60_000 }).toEqual([0, 1, 0, 1]);
    await viewer.page.evaluate(
      `window.loss = document.querySelector("canvas").getContext("webgl2").getExtension("WEBGL_lose_context"); loss.loseContext()`,
    );
    expect(await viewer.page.getByRole("alert").textContent()).toContain("graphics card was reset");
    await viewer.page.evaluate("loss.restoreContext()");
    await expect.poll(middle, { timeout: 60_000 }).toEqual([0, 1, 0, 1]);
  });

  test("it says so when there is no WebGL, or a map is too large for it", async () => {
    const without = await openViewer({ prepare: "HTMLCanvasElement.prototype.getContext = () => null" });
    await without.show({ map: color }, { thumbnails: [color] });
    expect(await without.page.getByRole("alert").textContent()).toContain("needs WebGL 2");

    const viewer = await openViewer();
    await viewer.show({ map: makeMap(70_000, 1, () => 0) });
    expect(await viewer.page.getByRole("alert").textContent()).toContain("70000 × 1");
    await viewer.show({ map: color });
    await expect.poll(() => viewer.page.getByRole("alert").count()).toBe(0);
  });

  test("forty thumbnails each show their own map, and leave the viewer its context", async () => {
    const viewer = await openViewer();
    const thumbnails = Array.from({ length: 40 }, (_, index) => makeMap(4, 4, () => (index * 5) / 255));
    await viewer.show({ map: color }, { thumbnails });
    for (const index of [0, 17, 39]) {
      const { data } = PNG.sync.read(await viewer.page.locator(".viewer-thumbnail").nth(index).screenshot());
      expect(data[(32 * 64 + 32) * 4]).toBe(index * 5);
    }
    expect(await viewer.page.getByRole("alert").count()).toBe(0);
  });
});
