import { definePlugin, input } from "texmill/sdk";
import { assertClose, makeMap } from "texmill/testing";
import { expect, test } from "vitest";
import { failureOf, testHost } from "../../support/workspace.js";

const ratio = definePlugin({
  id: "ratio",
  version: 1,
  description: "Divides.",
  inputs: { a: input.height(), b: input.height() },
  kernel: ({ inputs }) => inputs.a.at().div(inputs.b.at(1, 0)),
});

test("a kernel that was fused for one run reads the maps of the next, and blames its step", async () => {
  const host = await testHost();
  host.register(ratio);
  const divide = async (id, inputs, a, b) => {
    const maps = { a: makeMap(4, 4, () => a), b: makeMap(4, 4, () => b) };
    return (await host.compute({ maps: { [id]: { plugin: "ratio", inputs } } }, [id], { maps }))[id];
  };
  assertClose(await divide("first", { a: "a", b: "a" }, 0.5, 1), 1);
  assertClose(await divide("second", { a: "a", b: "b" }, 0.5, 1), 0.5);
  assertClose(await divide("third", { a: "b", b: "a" }, 0.8, 0.2), 0.25);
  expect((await failureOf(divide("fourth", { a: "a", b: "b" }, 0, 0))).message).toMatch(/fourth.*NaN/);
});
