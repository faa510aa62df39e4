import { chromium } from "playwright-core";
import { expect, onTestFinished, vi } from "vitest";
import { findProgram } from "./needs.js";
import { perFile } from "./per-file.js";

export const browserPath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");

export const firefoxPath = process.env.FIREFOX ?? findProgram("firefox-esr", "firefox");

/** WebGL in software, and no traffic of the browser's own. */
const BROWSER_FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

const sharedBrowser = perFile(
  () => chromium.launch({ executablePath: browserPath, args: BROWSER_FLAGS }),
  (browser) => browser.close(),
);

/** Starts `texmill studio` in a workspace, and gives its address. */
export async function startStudio(space, words = "") {
  const server = space.start(`studio ${words} --port 0 --no-open`.split(/ +/));
  await vi.waitFor(() => expect(server.printed.stdout, server.printed.stderr).toMatch(/http:\S+\n/), 60_000);
  return { ...server, url: /http:\S+/.exec(server.printed.stdout)[0] };
}

/** A new page, with storage of its own, in the browser that a file's tests share. The test fails if the page throws, or asks for anything but this machine. */
export async function openPage(options = {}) {
  const page = await (await sharedBrowser()).newPage({ viewport: { width: 1440, height: 900 }, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) => /^(data:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });
  return page;
}
