// Has the command evaluate each built-in on first use. Evaluating all, and loading their cached code, is a fifth of a start.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

/** The name and the file of all that an index exports. */
function exportsOf(index) {
  const lines = readFileSync(index, "utf8").matchAll(/^export (?:\*|\{ default as (\w+) \}) from "(.+)\.js";/gm);
  return [...lines].flatMap(([, name, path]) => {
    const file = resolve(dirname(index), `${path}.ts`);
    return name ? [[name, file]] : exportsOf(file);
  });
}

export const deferBuiltIns = {
  name: "defer-built-ins",
  setup: ({ onLoad }) =>
    onLoad({ filter: /built-in-exports\.ts$/ }, ({ path }) => {
      const getters = exportsOf("plugins/index.ts")
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([name, file]) => `get ${name}() { return require(${JSON.stringify(file)}).default; }`);
      const contents = readFileSync(path, "utf8").replace(/^import \* as all .*/m, () => `const all = { ${getters} };`);
      return { contents, loader: "ts" };
    }),
};
