import path from "node:path";
import { expect, test } from "vitest";
import { pathRules } from "../../api/node/path-rules.js";
import { basename, extname } from "../../core/files/paths.js";

const parts = ["", ".", "..", "...", "a", ".a", "a.b", "a.", "..a"];
const paths = [
  ...parts.flatMap((a) => parts.flatMap((b) => [`${a}/${b}`, `/${a}/${b}`])),
  ...parts,
  "/",
  "/a",
  path.resolve("a"),
];

test("paths are resolved and related as Node does", () => {
  const differing = paths.flatMap((a) =>
    paths
      .filter((b) => pathRules.resolve(a, b) !== path.resolve(a, b) || pathRules.relative(a, b) !== path.relative(a, b))
      .map((b) => [a, b]),
  );
  expect(differing).toEqual([]);
  expect(paths.map((each) => pathRules.resolve(each))).toEqual(paths.map((each) => path.resolve(each)));
});

test("names are taken apart on any system", () => {
  expect(["a/b.c", "a\\b.c", "a/b.c//", "/", ""].map(basename)).toEqual(["b.c", "b.c", "b.c", "", ""]);
  expect(["a.b/c", "a.b.c", ".a", "..a", ".a.b", "a."].map(extname)).toEqual(["", ".c", "", "", ".b", "."]);
});
