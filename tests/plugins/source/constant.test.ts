import { assertClose, runPlugin } from "texmill/testing";
import { expect, test } from "vitest";
import { testHost } from "../../support/workspace.js";

test("a constant stores the colour it is given", async () => {
  const map = await runPlugin("constant", { props: { size: "3x2", color: "#c8643c80" }, bits: 8 });
  expect([map.width, map.height, map.kind, ...map.data.subarray(0, 4)]).toEqual([3, 2, "color", 200, 100, 60, 128]);
});

test("a constant takes the kind that reads it", async () => {
  const host = await testHost();
  const maps = {
    flat: { plugin: "constant", props: { size: 2, color: "#8080ff" } },
    dx: { plugin: "convert-normal", inputs: { normal: "flat" }, props: { to: "directx" } },
  };
  assertClose((await host.compute({ maps }, ["dx"])).dx, [128 / 255, 127 / 255, 1]);
});
