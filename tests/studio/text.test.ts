import { parse } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { removeMap, renameMap } from "../../studio/page/document/edits.js";
import { readProject } from "../../studio/page/document/project.js";
import { castOf, signatureOf } from "../../studio/page/preview/subject.js";
import { setAt, swap } from "../../studio/text.js";

function strictly(text) {
  const errors = [];
  const value = parse(text, errors, { allowTrailingComma: true });
  expect(errors, text).toEqual([]);
  return value;
}

describe("edits of the text", () => {
  const layouts = [
    '{ "a": 1, "b": 2, "c": 3 }',
    '{\n  // one\n  "a": 1, // two\n  /* three */ "b": 2 /* four */,\n  "c": 3 // five\n}',
    '{\r\n\t"a": 1,\r\n\t// one\r\n\t"b": 2,\r\n\t"c": 3, // two\r\n}',
    '{ // one\n "a": 1 // two\n , "b": 2 // three\n , "c": 3 }',
  ];
  const comments = (text) => text.match(/\/\/.*|\/\*.*?\*\//g);

  test.each(layouts)("entries come and go in any order, and every comment stays: %j", (original) => {
    for (const order of ["abcd", "dcba", "bdac", "cadb", "dabc"]) {
      let text = setAt(original, ["d", "deep", 0], "x");
      const expected = { a: 1, b: 2, c: 3, d: { deep: ["x"] } };
      for (const key of order) {
        expect(strictly(text)).toEqual(expected);
        text = setAt(text, [key], undefined);
        delete expected[key];
        expect(comments(text)).toEqual(comments(original));
      }
      expect(strictly(setAt(text, ["e"], 5))).toEqual({ e: 5 });
    }
  });

  test.each(layouts.slice(0, 3))("adding and removing an entry gives the same text back: %j", (text) => {
    expect(setAt(setAt(text, ["d"], [1, 2]), ["d"], undefined)).toBe(text);
  });

  test("a new entry follows the layout of its neighbours", () => {
    expect(setAt('{ "a": 1 }', ["b"], { c: [1, 2] })).toBe('{ "a": 1, "b": { "c": [1, 2] } }');
    expect(setAt('{\r\n\t"a": 1 // one\r\n}', ["b"], 2)).toBe('{\r\n\t"a": 1, // one\r\n\t"b": 2\r\n}');
  });

  test("swapped values take their comments along", () => {
    expect(swap("[{ /* one */ }, [2]]", [0], [1])).toBe("[[2], { /* one */ }]");
  });
});

describe("the graph", () => {
  const text = JSON.stringify({
    params: { relief: 2, shown: "soft" },
    maps: {
      hills: { plugin: "noise" },
      soft: { plugin: "blur", inputs: { source: "hills" } },
      bumps: { plugin: "normal", inputs: { height: "soft" }, mask: "soft", props: { relief: "${relief}" } },
    },
    outputs: [{ map: "${shown}" }, { map: "bumps" }],
    studio: { positions: { soft: [1, 2] } },
  });

  test("renaming mends inputs, masks, outputs, params and positions", () => {
    expect(renameMap(text, "soft", "gentle")).toBe(text.replaceAll('"soft"', '"gentle"'));
  });

  test("deleting an adjustment joins the chain, and deleting a source leaves the input open", () => {
    const { maps, outputs, studio } = strictly(removeMap(text, "soft"));
    expect(maps.bumps).toMatchObject({ inputs: { height: "hills" }, mask: "hills" });
    expect([maps.soft, outputs, studio.positions]).toEqual([undefined, [{ map: "bumps" }], {}]);
    expect(strictly(removeMap(text, "hills")).maps.soft.inputs).toEqual({});
  });

  test("a change reaches only the maps that depend on it", () => {
    const changed = (path) =>
      ["hills", "soft", "bumps"].filter(
        (id) => signatureOf(readProject(text), id) !== signatureOf(readProject(setAt(text, path, 7)), id),
      );
    expect(changed(["params", "relief"])).toEqual(["bumps"]);
    expect(changed(["maps", "soft", "props", "radius"])).toEqual(["soft", "bumps"]);
    expect(changed(["studio", "positions", "soft", 0])).toEqual([]);
  });

  test("the lit view takes the last normal, and without one shows the last output", () => {
    expect(castOf(readProject(text), "lit", { bumps: { kind: "normal" } })).toEqual([["normal", "bumps"]]);
    expect(castOf(readProject(text), "lit", {})).toEqual([["map", "bumps"]]);
  });
});
