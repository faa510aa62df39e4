import { writeFileSync } from "node:fs";
import { withPage, withSite, withStudio } from "../browser.js";
import { fractalHeight, median, saveHeight } from "../kit.js";

export const title = "Studio: slider to new picture, height to normal on a 2048x2048 source";

const STEPS = 41;
/** From this relief on, each step changes some 8-bit normals of the draft. */
const PROJECT = {
  maps: {
    height: { plugin: "image", props: { path: "height.png", kind: "height" } },
    normal: { plugin: "normal", inputs: { height: "height" }, props: { relief: 40 } },
  },
};

/** Runs in the page. From the next key press, the times until its picture is queued, shaded, and given to a frame. */
function timeNextKey() {
  const next = (type, read) =>
    new Promise((resolve) => addEventListener(type, (event) => resolve(read(event)), { once: true, capture: true }));
  // WebGL only queues its work, and reading pixels waits for it.
  const readRow = () => {
    const queued = performance.now();
    const gl = document.querySelector(".viewer-screen canvas").getContext("webgl2");
    const row = new Uint8Array(4 * gl.canvas.width);
    gl.readPixels(0, gl.canvas.height >> 1, gl.canvas.width, 1, gl.RGBA, gl.UNSIGNED_BYTE, row);
    return { row, queued, shaded: performance.now() };
  };
  window.step = next("keydown", ({ timeStamp }) => timeStamp).then(async (start) => {
    const { row, queued, shaded } = await next("texmill-drawn", readRow);
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return { queued: queued - start, shaded: shaded - start, framed: performance.now() - start, row: row.join() };
  });
}

async function timeSlider(page) {
  const slider = page.getByLabel("Strength", { exact: true });
  await slider.focus();
  await page.locator(".viewer-status", { hasText: "2048 × 2048" }).waitFor();
  await page.locator(".working").waitFor({ state: "hidden" });
  // A screenshot waits until the full-size picture has been drawn.
  await slider.screenshot();

  const steps = [];
  while (steps.length < STEPS) {
    await page.evaluate(timeNextKey);
    await page.keyboard.press("ArrowRight");
    steps.push(await page.evaluate(() => window.step));
  }
  if (new Set(steps.map(({ row }) => row)).size < STEPS) throw new Error("A step gave a picture that was not new.");
  const [queued, shaded, framed] = ["queued", "shaded", "framed"].map((name) => steps.map((step) => step[name]));
  const ms = (time) => `${time.toFixed(0)} ms`;
  return `shaded in ${ms(median(shaded))} at the median, slowest of ${STEPS} ${ms(Math.max(...shaded))}; queued in ${ms(median(queued))}; in a frame after ${ms(median(framed))}`;
}

async function served(page, url) {
  await page.goto(url);
  return timeSlider(page);
}

async function site(page, url) {
  await page.goto(url);
  await page.getByRole("button", { name: "A sprite", exact: true }).waitFor();
  await page.getByLabel("Choose files…").setInputFiles(["height.png", "studio.texmill.json"]);
  return timeSlider(page);
}

export async function run() {
  saveHeight("height.png", fractalHeight(2048));
  writeFileSync("studio.texmill.json", JSON.stringify(PROJECT));
  return [
    `served: ${await withStudio("studio.texmill.json", (url) => withPage((page) => served(page, url)))}`,
    `site: ${await withSite((url) => withPage((page) => site(page, url)))}`,
  ];
}
