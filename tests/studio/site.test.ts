import { mkdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import { unzipSync } from "fflate";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { browserPath, firefoxPath, openPage } from "../support/browser.js";
import { describeWith } from "../support/needs.js";
import { png } from "../support/sets.js";
import { serve } from "../support/site.js";
import { root, workspace } from "../support/workspace.js";
import { eventually } from "./page.js";

const PATIENCE = 60_000;

const SET = {
  "rock_color.png": png((x, y) => [200, 8 * x, 8 * y], 32),
  "rock_height.png": png((x, y) => [Math.round(128 + 100 * Math.sin(x / 3) * Math.cos(y / 5))], 32),
  "rock_x.png": png((_, y) => [8 * y], 32),
};

/** The site under a sub-path of a plain host, and a workspace with a set of maps in `rock`. */
async function setUp() {
  const [space, server] = [await workspace(), await serve(join(root, "dist"))];
  const paths = Object.entries(SET).map(([name, bytes]) => space.write(`rock/${name}`, bytes));
  return { space, server, paths, url: `${server.url}site/` };
}

/** The zip has the maps that `make` gives, and `run` makes them again from the zip alone. */
async function checkZip(space, bytes, options) {
  const entries = Object.entries(unzipSync(bytes));
  for (const [name, content] of entries) if (!name.startsWith("out/")) space.write(`unzipped/${name}`, content);
  await space.host.run(space.path("unzipped/rock.texmill.json"));
  const { outputs } = await space.host.make([space.path("rock")], { ...options, outDir: space.path("made") });
  const maps = entries.filter(([name]) => /^out\/.*png$/.test(name));
  expect(maps).toHaveLength(outputs.length);
  for (const [name, content] of maps) {
    space.write(`exported/${name}`, content);
    const { data } = await space.loadImage(`exported/${name}`);
    for (const other of [`unzipped/${name}`, name.replace("out", "made")])
      expect((await space.loadImage(other)).data, other).toEqual(data);
  }
}

/** Presses Tab until the control with this name has the focus. Playwright and Puppeteer agree in all that this uses. */
async function tabTo(page, name) {
  const focused = () => {
    const { ariaLabel, labels, textContent } = document.activeElement;
    return ariaLabel ?? labels?.[0]?.textContent ?? textContent;
  };
  for (let presses = 0; (await page.evaluate(focused)) !== name; presses++) {
    expect(presses, `Tab never reaches ${name}`).toBeLessThan(100);
    await page.keyboard.press("Tab");
  }
}

async function checkWithAxe(page) {
  await page.evaluate(axe.source);
  const faults = await page.evaluate(async () =>
    (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
  );
  expect(faults).toEqual([]);
}

test("the site's worker starts from a few files", () => {
  expect(readFileSync(join(root, "dist/site/index.html"), "utf8").match(/rel="prefetch"/g).length).toBeLessThan(5);
});

describeWith(browserPath, "Chromium", () => {
  test("the site takes a set by keyboard, and keeps it through bad files, a reload and the loss of its host", async () => {
    const [{ space, server, paths, url }, page] = await Promise.all([
      setUp(),
      openPage({ viewport: { width: 900, height: 600 } }),
    ]);
    page.setDefaultTimeout(PATIENCE);
    page.on("dialog", (dialog) => dialog.accept());
    const role = page.getByLabel("Role of rock_x.png");
    const exportByKeys = async () => {
      await tabTo(page, "Export");
      const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
      return readFileSync(await download.path());
    };
    const pick = async (files) => {
      if (!(await page.locator("dialog").isVisible())) await page.getByRole("button", { name: "New" }).click();
      await page.getByLabel("Choose files…").setInputFiles(files);
    };
    // A slow device takes a while to say that no other tab is open.
    await page.addInitScript(() => {
      const request = navigator.locks.request.bind(navigator.locks);
      navigator.locks.request = (...all) => new Promise((go) => setTimeout(go, 1200)).then(() => request(...all));
    });
    await page.goto(url);
    await page.getByRole("button", { name: "A sprite", exact: true }).waitFor();
    expect(await page.locator(".notice.failed").count()).toBe(0);
    await checkWithAxe(page);

    // Asked for well before the key, as the browser takes a moment to start holding choosers back.
    const chooser = page.waitForEvent("filechooser");
    await tabTo(page, "Choose files…");
    await page.keyboard.press("Space");
    await (await chooser).setFiles(paths);
    expect(await role.inputValue()).toBe("none");
    await tabTo(page, "Role of rock_x.png");
    await page.keyboard.press("r");
    await eventually(() => role.inputValue()).toBe("roughness");
    await tabTo(page, "Engine");
    await page.keyboard.press("u");
    await eventually(() => page.getByLabel("Engine").inputValue()).toBe("unreal");
    const zip = await exportByKeys();
    await checkZip(space, zip, { engine: "unreal", roles: { "rock_x.png": "roughness" } });
    await checkWithAxe(page);

    const huge = space.write("huge.png", "");
    truncateSync(huge, 300 << 20);
    for (const [file, message] of [
      [space.write("cut.png", SET["rock_color.png"].subarray(0, 60)), /cut\.png: /],
      [space.write("cut.zip", zip.subarray(0, 200)), /cut\.zip: /],
      [space.write("<b>notes.txt", "words"), /"<b>notes\.txt" is not named as an image/],
      [huge, /huge\.png is larger than/],
    ]) {
      await pick(file);
      await page.locator("dialog").getByText(message).waitFor();
    }

    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    server.stop();
    await page.reload();
    expect([await role.inputValue(), await page.evaluate(() => crossOriginIsolated)]).toEqual(["roughness", true]);
    const names = (bytes) => Object.entries(unzipSync(bytes));
    expect(names(await exportByKeys())).toEqual(names(zip));

    await pick({ name: "${a} [1] 100% é.zip", mimeType: "application/zip", buffer: zip });
    await page.locator("dialog").waitFor({ state: "hidden" });
    const maps = (bytes) => names(bytes).filter(([name]) => name.startsWith("out/"));
    expect(maps(await exportByKeys())).toEqual(maps(zip));
  }, 240_000);

  test("the site saves and exports in a folder, and sees another program's change", async () => {
    const [{ url }, page] = await Promise.all([setUp(), openPage({ viewport: { width: 900, height: 600 } })]);
    page.setDefaultTimeout(PATIENCE);
    const button = (name) => page.getByRole("button", { name, exact: true });
    // No test can work the system's dialog, so the folder is the one that a browser gives each site.
    await page.addInitScript(() => (window.showDirectoryPicker = () => navigator.storage.getDirectory()));
    const onDisk = (name, bytes?) =>
      page.evaluate(
        async ([name, bytes]) => {
          let folder = await navigator.storage.getDirectory();
          if (name.startsWith("out/")) folder = await folder.getDirectoryHandle("out");
          const file = await folder.getFileHandle(name.replace("out/", ""), { create: Boolean(bytes) });
          if (bytes) await new Blob([new Uint8Array(bytes)]).stream().pipeTo(await file.createWritable());
          return (await file.getFile()).text();
        },
        [name, bytes && [...bytes]],
      );
    await page.goto(url);
    await onDisk("rock_height.png", SET["rock_height.png"]);
    await button("Work in a folder instead…").click();
    await button("rock_height.png").click();
    await button("Save").click();
    await page.getByLabel("Project name").press("Enter");
    await page.getByText("Saved", { exact: true }).waitFor();
    await button("Export").click();
    await page.getByText("out/rock_normal.png").waitFor();
    expect(await onDisk("out/rock_normal.png")).toContain("PNG");

    await onDisk("rock.texmill.json", Buffer.from((await onDisk("rock.texmill.json")).replace('"2%"', "17")));
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await eventually(() => page.getByLabel("Strength value").inputValue()).toBe("17");
  });
});

describeWith(firefoxPath, "Firefox", () => {
  test("the site exports the command's pixels by keyboard in Firefox, with or without WebGL", async () => {
    const { space, paths, url } = await setUp();
    mkdirSync(space.path("downloads"));
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: firefoxPath,
      timeout: PATIENCE,
      extraPrefsFirefox: {
        "browser.download.folderList": 2,
        "browser.download.dir": space.path("downloads"),
        // No traffic of the browser's own.
        "network.dns.disabled": true,
      },
    });
    onTestFinished(() => browser.close());
    const [page, faults] = [await browser.newPage(), []];
    page.setDefaultTimeout(PATIENCE);
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(url);
    await page.waitForSelector(".examples button");
    await (await page.$("input[type=file]")).uploadFile(...paths);
    await page.waitForSelector(".roles");
    await page.reload();
    await page.waitForSelector(".roles");
    await tabTo(page, "Export");
    await page.keyboard.press("Enter");
    await eventually(
      () => space.list("downloads").length === 1 && space.read("downloads/rock.zip").length,
    ).toBeGreaterThan(0);
    await checkZip(space, space.read("downloads/rock.zip"), { engine: "godot" });

    const [hasWebGl, saysItLacks] = await page.evaluate(() => [
      Boolean(document.createElement("canvas").getContext("webgl2")),
      document.body.textContent.includes("needs WebGL"),
    ]);
    expect(saysItLacks).toBe(!hasWebGl);
    await checkWithAxe(page);
    expect(faults).toEqual([]);
  }, 240_000);
});
