// Emits the type declarations, and keeps those that the public entry points reach.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";

const ALL = "dist/all-types";

export function buildTypes() {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json", "--outDir", ALL], {
    stdio: "inherit",
  });
  const reached = new Set(["api", "sdk", "sdk/testing"].map((folder) => join(folder, "index.d.ts")));
  for (const file of reached) {
    cpSync(join(ALL, file), join("dist/types", file));
    for (const [, path] of readFileSync(join(ALL, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g)) {
      reached.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  rmSync(ALL, { recursive: true });
}
