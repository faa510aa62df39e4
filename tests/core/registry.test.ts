import { defineFormat, definePlugin, input, prop } from "texmill/sdk";
import { expect, test } from "vitest";
import { checkDefinition } from "../../core/registry/check.js";
import * as builtIns from "../../plugins/index.js";
import { testHost } from "../support/workspace.js";

const sound = { id: "mine", version: 1, description: "Mine.", kernel: () => 0 };

test.each(Object.values(builtIns).map((definition) => [definition.id, definition]))(
  "%s is declared soundly",
  (_, definition) => {
    expect(checkDefinition(definition)).toEqual([]);
  },
);

test.each([
  [{ id: "My Plugin" }, /"id" must be lower-case words joined by hyphens/],
  [{ id: "normal" }, /"normal" is taken by a built-in/],
  [{ version: undefined }, /"version" must be a whole number from 1, but it is missing/],
  [{ kernal: () => 0 }, /"kernal" is unknown\. Did you mean "kernel"/],
  [{ process: () => 0 }, /either a kernel or a process/],
  [{ sdk: 99 }, /needs version 99 of the SDK.*Update texmill/],
  [{ props: { gain: 3 } }, /"props\.gain" must be made with one of the prop functions/],
  [
    { props: { gain: prop.number({ default: 9, max: 4, description: "Gain." }) } },
    /default of "gain" must be a number of at most 4/,
  ],
  [{ inputs: { a: input.any() }, props: { a: prop.text({ description: "A." }) } }, /both an input and a property/],
])("the declaration %j is refused", async (change, message) => {
  const host = await testHost();
  expect(() => host.register(definePlugin({ ...sound, ...change }))).toThrow(message);
});

test("a format needs a reader or a writer", async () => {
  const host = await testHost();
  expect(() =>
    host.register(defineFormat({ id: "idle", version: 1, description: "Idle.", extensions: [".idle"] })),
  ).toThrow(/a read, a write, or both/);
});
