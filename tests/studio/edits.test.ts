import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { scalarOf } from "../../studio/page/controls/notation.js";
import { removeMap, renameMap } from "../../studio/page/document/edits.js";
import { detachParam, faultInName, makeParam, removeParam, renameParam } from "../../studio/page/document/params.js";
import { readProject } from "../../studio/page/document/project.js";
import { layOut } from "../../studio/page/graph/layout.js";
import { testHost } from "../support/workspace.js";

// `@{` stands for `${`, which would need an escape each time.
const dollars = (text) => text.replaceAll("@{", "${");
const PROJECT = dollars(`{
  "params": { "size": 16, "source": "in/rock.png" }, // Shared.
  "maps": {
    // The land.
    "a": { "plugin": "noise", "props": { "size": "@{size}" } },
    "b": { "plugin": "noise", "props": { "size": "@{size}x8", "note": "$@{size}" } },
    "c": { "plugin": "blur", "inputs": { "source": "a" } }
  },
  "outputs": [{ "map": "b", "path": "@{name}_@{size}.png", "inputs": { "normal": "c", "other": "a" } }]
}`);

test("every use follows a param's new name, and nothing else changes", () => {
  expect(renameParam(PROJECT, "size", "side")).toBe(
    PROJECT.replace('{ "size": 16', '{ "side": 16').replace(/(?<!\$)\$\{size\}/g, dollars("@{side}")),
  );
  const project = readProject(PROJECT);
  expect(["source", "name", "two words", "", "höhe_2"].filter((name) => !faultInName(project, name))).toEqual([
    "höhe_2",
  ]);
});

test("the uses of a removed param get its value, and outputs keep the name of their source", () => {
  const text = removeParam(removeParam(PROJECT, "size"), "source");
  const { params, maps, outputs } = parse(text);
  expect([maps.a.props, maps.b.props]).toEqual([{ size: 16 }, { size: "16x8", note: dollars("$@{size}") }]);
  expect([params, outputs[0].path]).toEqual([{ name: "rock" }, dollars("@{name}_16.png")]);
  expect(text.match(/\/\/.*/g)).toEqual(PROJECT.match(/\/\/.*/g));
});

test("a property is turned into a param and back, and a shared param stays", () => {
  const note = ["maps", "b", "props", "note"];
  const made = makeParam(PROJECT, note, "note", dollars("$@{size}"));
  expect(parse(made).params.note).toBe(dollars("@{size}"));
  expect(detachParam(made, note)).toBe(PROJECT);
  const detached = parse(detachParam(PROJECT, ["maps", "a", "props", "size"]));
  expect([detached.maps.a.props.size, detached.params.size]).toEqual([16, 16]);
});

test("values written as lists give the same pixels from params", async () => {
  const maps = {
    noise: { plugin: "noise", props: { size: [8, 4] } },
    curves: { plugin: "curves", inputs: { source: "noise" }, props: { points: [[0, 0.2], { x: 1, y: 0.9 }] } },
    color: {
      plugin: "colorize",
      inputs: { height: "curves" },
      props: {
        stops: [
          [0, [1, 0, 0.2]],
          [1, "#0f0"],
        ],
      },
    },
  };
  const text = [
    ["noise", "size", "size"],
    ["curves", "points", "curve"],
    ["color", "stops", "gradient"],
  ].reduce(
    (text, [map, prop, type]) =>
      makeParam(text, ["maps", map, "props", prop], prop, scalarOf(maps[map].props[prop], type)),
    JSON.stringify({ maps }),
  );
  const host = await testHost();
  expect(await host.compute(parse(text), ["color"])).toEqual(await host.compute({ maps }, ["color"]));
});

test("an output's further inputs follow a map that is renamed or removed", () => {
  const inputsIn = (text) => parse(text).outputs[0].inputs;
  expect(inputsIn(renameMap(PROJECT, "c", "soft"))).toEqual({ normal: "soft", other: "a" });
  expect(inputsIn(removeMap(PROJECT, "c"))).toEqual({ normal: "a", other: "a" });
  expect(inputsIn(removeMap(PROJECT, "a"))).toEqual({ normal: "c" });
});

test("maps that no wire joins are laid out side by side, and none covers another", () => {
  const maps = Object.fromEntries([..."abcde"].map((id) => [id, { plugin: "noise" }]));
  maps.f = { plugin: "blur", inputs: { source: "a" } };
  const places = layOut(readProject(JSON.stringify({ maps })), () => 136);
  expect([..."bcdeaf"].map((id) => Object.values(places.get(id)).join())).toEqual(
    "0,0 0,160 220,0 220,160 440,0 660,0".split(" "),
  );
});
