import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { fractalHeight, MissingPeer, median, saveHeight, texmill } from "../kit.js";

export const title = "Studio: slider to new picture, height to normal on a 2048x2048 source";

const STEPS = 41;
const PROJECT = {
  maps: {
    height: { plugin: "image", props: { path: "height.png", kind: "height" } },
    normal: { plugin: "normal", inputs: { height: "height" } },
  },
};

const findBrowser = () =>
  process.env.CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

/** Runs in the page: the time from the next input event to the first picture drawn after it. */
function timeNextInput() {
  const next = (type) => new Promise((resolve) => addEventListener(type, resolve, { once: true, capture: true }));
  window.latency = next("input").then(({ timeStamp }) =>
    next("texmill-drawn").then(() => performance.now() - timeStamp),
  );
}

export async function run() {
  const executablePath = findBrowser();
  if (!executablePath) throw new MissingPeer("Chromium is not installed (Debian: chromium)");
  saveHeight("height.png", fractalHeight(2048));
  writeFileSync("studio.texmill.json", JSON.stringify(PROJECT));
  const browser = await chromium.launch({
    executablePath,
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking"],
  });
  const [command, ...args] = texmill("studio studio.texmill.json --port 0 --no-open");
  const server = spawn(command, args, { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [printed] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(/http:\S+/.exec(printed)[0]);
    const slider = page.getByLabel("Strength", { exact: true });
    await slider.focus();
    await page.locator(".working").waitFor({ state: "hidden" });
    // A screenshot waits until the full-size picture has been drawn.
    await slider.screenshot();

    const times = [];
    for (let step = 0; step < STEPS; step++) {
      await page.evaluate(timeNextInput);
      await page.keyboard.press("ArrowRight");
      times.push(await page.evaluate(() => window.latency));
    }
    return [`${median(times).toFixed(0)} ms at the median`, `slowest of ${STEPS}: ${Math.max(...times).toFixed(0)} ms`];
  } finally {
    server.kill();
    await browser.close();
  }
}
