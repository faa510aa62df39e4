import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import { expect } from "vitest";
import { openPage, startStudio } from "../support/browser.js";
import { root } from "../support/workspace.js";

export const sample = (name) => readFileSync(join(root, `examples/samples/${name}.png`));
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** The studio's page on a workspace, and the ways that a user works in it. */
export async function openStudio(space, words = "") {
  const [{ url }, page] = await Promise.all([startStudio(space, words), openPage()]);
  await page.goto(url);
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const control = (name) => page.getByLabel(name, { exact: true });
  const node = (id) => page.locator(`.react-flow__node[data-id="${id}"]`);
  const pointIn = async (locator, across = 0.5, down = 0.5) => {
    await locator.hover({ trial: true });
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width * across, y + height * down];
  };
  const drag = async (from, to) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 6 });
    await page.mouse.up();
  };
  const screen = page.locator(".screen canvas").first();

  return {
    page,
    button,
    control,
    node,
    pointIn,
    drag,
    screen,
    async type(name, text) {
      await control(name).fill(text);
      await control(name).press("Enter");
    },
    async drop(name, bytes) {
      const dataTransfer = await page.evaluateHandle(
        ([name, bytes]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(bytes)], name));
          return transfer;
        },
        [name, [...bytes]],
      );
      await page.dispatchEvent(".drop-zone", "drop", { dataTransfer });
    },
    select: (id) => node(id).locator("header b").click(),
    async wire(from, to, input, result) {
      await drag(
        await pointIn(node(from).locator(result ? `.source[data-handleid="${result}"]` : "header .source")),
        await pointIn(node(to).locator(`[data-handleid="${input}"]`)),
      );
    },
    /** The middle of the viewer, once nothing is left to compute. */
    async picture() {
      await page.locator(".working").waitFor({ state: "hidden" });
      const [x, y] = await pointIn(screen);
      return (await page.screenshot({ clip: { x: x - 80, y: y - 80, width: 160, height: 160 } })).toString("base64");
    },
    /** Saves, and gives the project as it is on disk. */
    async save(file) {
      await page.keyboard.press("Control+s");
      await page.getByText("Saved", { exact: true }).waitFor();
      return parse(String(space.read(file)));
    },
  };
}
