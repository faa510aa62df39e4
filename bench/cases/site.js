import { withPage, withSite } from "../browser.js";
import { median } from "../kit.js";

export const title = "Site: from opening it to the first lit picture, with nothing cached";

const RUNS = 5;

/** Runs in the page, before its own code. */
function timeFirstPicture() {
  window.firstPicture = new Promise((resolve) => addEventListener("texmill-drawn", () => resolve(performance.now())));
}

export async function run() {
  const times = [];
  await withSite(async (url) => {
    // Each visit has a new browser, so that not even compiled code or shaders are left from the last.
    for (let visit = 0; visit < RUNS; visit++)
      await withPage(async (page) => {
        await page.addInitScript(timeFirstPicture);
        await page.goto(`${url}?example=sprite`);
        await page.locator(".screen canvas").first().waitFor();
        times.push((await page.evaluate(() => window.firstPicture)) / 1000);
      });
  });
  return [`${median(times).toFixed(2)} s at the median`, `slowest of ${RUNS}: ${Math.max(...times).toFixed(2)} s`];
}
