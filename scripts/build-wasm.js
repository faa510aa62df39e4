// Compiles each AssemblyScript file that is imported as `./name.wasm`.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

/** A module named `.shared.wasm` imports a memory that threads share. */
const SHARED = "--importMemory --sharedMemory --noExportMemory --maximumMemory 65536 --enable threads".split(" ");

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export async function buildWasm() {
  const files = ["sdk", "plugins", "api"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith(".ts"));
  const imported = files.flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/from "(\..*\.wasm)"/g)].map(([, path]) => join(dirname(file), path)),
  );
  for (const target of new Set(imported)) {
    const sources = files.filter((file) => file.endsWith(".as.ts") && dirname(file) === dirname(target));
    if (sources.every((source) => modified(source) < modified(target))) continue;
    const { default: asc } = await import("assemblyscript/asc");
    const flags = "--runtime stub --enable simd --optimizeLevel 3 --shrinkLevel 0 --noAssert --use abort=".split(" ");
    if (target.endsWith(".shared.wasm")) flags.push(...SHARED);
    const { error, stderr } = await asc.main([target.replace(/wasm$/, "as.ts"), "--outFile", target, ...flags]);
    if (error) throw new Error(`${target} did not compile.\n${stderr}`);
  }
}
