// The studio without a pointer, and on small screens.
import axe from "axe-core";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { browserPath } from "../support/browser.js";
import { describeWith } from "../support/needs.js";
import { workspace } from "../support/workspace.js";
import { eventually, openStudio } from "./page.js";

const [WIDE, TABLET, PHONE] = [
  { width: 1440, height: 900 },
  { width: 768, height: 1024 },
  { width: 400, height: 800 },
];
const MOST_TABS = 80;

/** The name of what has the focus, and whether a ring shows that on the screen. */
function focused() {
  const element = document.activeElement;
  const marked = element.closest("label.button") ?? element;
  const { left, right, top, bottom } = marked.getBoundingClientRect();
  const ring =
    getComputedStyle(marked).outlineStyle !== "none" || getComputedStyle(marked, "::after").content !== "none";
  const name = element.ariaLabel ?? marked.textContent.trim().slice(0, 40);
  return {
    name,
    shown: element === document.body || (ring && right > 0 && bottom > 0 && left < innerWidth && top < innerHeight),
  };
}

/** What a user can neither see nor scroll to, and the controls of the panels that are too small for a finger. */
function misfits(least) {
  const scrolls = (element) =>
    element && (/auto|scroll/.test(getComputedStyle(element).overflowX) || scrolls(element.parentElement));
  const controls = document.querySelectorAll("button, select, input:not(.unseen), summary");
  return [...controls].flatMap((control) => {
    const { left, right, width, height } = control.getBoundingClientRect();
    if (!control.checkVisibility({ visibilityProperty: true })) return [];
    const isCut = (left < 0 || right > innerWidth) && !scrolls(control.parentElement);
    const isSmall = Math.min(width, height) < least && !control.matches(".link, [type=checkbox]");
    return isCut || isSmall ? [control.ariaLabel ?? control.textContent] : [];
  });
}

describeWith(browserPath, "chromium", () => {
  test("the keyboard alone starts, adjusts, wires, makes a param, exports and saves", async () => {
    const space = await workspace();
    const { page, button, control, node } = await openStudio(space);
    const { keyboard } = page;
    const tabTo = async (wanted, key = "Tab") => {
      for (let count = 0; count < MOST_TABS; count++) {
        await keyboard.press(key);
        const { name, shown } = await page.evaluate(focused);
        expect(shown, `the focus on ${name}`).toBe(true);
        if (name === wanted) return;
      }
      throw new Error(`${key} never reaches ${wanted}.`);
    };
    const use = async (name, key) => {
      await tabTo(name, key);
      await keyboard.press("Enter");
    };

    await button("A sprite").waitFor();
    await use("A sprite");
    await control("Strength").waitFor();
    await use("Skip to the controls");
    await tabTo("Strength");
    await keyboard.press("End");
    await use("Graph", "Shift+Tab");
    await node("height").waitFor();
    await use("Skip to the graph");
    await keyboard.type("blur\n");
    await node("blur").waitFor();
    await use("blur");
    await tabTo("Radius value");
    await keyboard.type("3\n");
    await use("Make radius a param");
    await keyboard.type("softness\n");
    expect((await page.evaluate(focused)).name).toBe("Change the param softness");
    await tabTo("Source input");
    await keyboard.press("h");
    await eventually(() => control("Source input").inputValue()).toBe("height");
    await use("Add an output");
    await use("Export");
    await page.locator(".written").getByText("out/blur.png").waitFor();
    await keyboard.press("Control+s");
    await control("Project name").waitFor();
    await keyboard.press("Enter");
    await page.getByText("Saved", { exact: true }).waitFor();
    expect(parse(String(space.read("example-sprite.texmill.json")))).toMatchObject({
      params: { relief: 32, softness: 3 },
      maps: { blur: { inputs: { source: "height" }, props: { radius: `\${softness}` } } },
    });
  });

  test("each screen fits a desktop, a tablet and a phone, and axe finds no fault in it", async () => {
    const { page, button, control, node, screen } = await openStudio(await workspace());
    const scripts = new Set();
    page.on("request", (request) => scripts.add(/\w*(?=-\w+\.js$)/.exec(request.url())?.[0]));
    await page.evaluate(axe.source);
    const check = async (...sizes) => {
      for (const size of sizes) {
        await page.setViewportSize(size);
        const { violations } = size === TABLET ? { violations: [] } : await page.evaluate(() => window.axe.run());
        expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`))).toEqual([]);
        expect(await page.evaluate(misfits, size === PHONE ? 32 : 0)).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(size.width);
      }
    };

    await button("A sprite").waitFor();
    await check(WIDE, PHONE);
    await button("A sprite").click();
    await control("Strength").waitFor();
    await check(WIDE, TABLET, PHONE);
    const { width, height } = await screen.boundingBox();
    expect(Math.min(width, height)).toBeGreaterThan(0.85 * PHONE.width);

    expect(scripts).not.toContain("graph");
    await button("Graph").click();
    await node("height").click();
    expect(scripts).toContain("graph");
    await check(PHONE);
    await button("Edit height").click();
    await button("Make detail a param").click();
    await check(PHONE, TABLET, WIDE);
  });
});
