import { execFile } from "node:child_process";
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import manifest from "../../package.json" with { type: "json" };
import { root } from "./workspace.js";

/** Runs a program, and fails with all that it printed. */
export const exec = (command, args, cwd, options = {}) =>
  promisify(execFile)(command, args, { cwd, maxBuffer: 1 << 26, ...options }).catch(({ message, stdout }) =>
    Promise.reject(new Error(`${message}\n${stdout}`)),
  );

export const typecheck = (folder) =>
  exec(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", folder]);

/** On Windows, npm is a script, which only a shell starts. No argument may need quotes. */
export const npm = (args, cwd) =>
  process.platform === "win32" ? exec(`npm ${args.join(" ")}`, [], cwd, { shell: true }) : exec("npm", args, cwd);

export const DEPENDENCIES = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });

export function linkPackages(folder, names) {
  for (const name of names) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
}

/** Puts what `npm pack` packs in `folder`'s node_modules, with no dependency, and gives its folder and npm's list. */
export async function installPacked(folder) {
  // npm 10 runs `prepare` in spite of --ignore-scripts, which would rebuild dist/ under the other tests. So it gets a copy.
  const [copy, target] = [join(folder, "unpacked"), join(folder, "node_modules/texmill")];
  for (const name of ["README.md", "LICENSE", ...manifest.files.filter((name) => !name.startsWith("!"))])
    cpSync(join(root, name), join(copy, name), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const [{ files, unpackedSize }] = JSON.parse((await npm(["pack", "--dry-run", "--json", "--silent"], copy)).stdout);
  const paths = files.map(({ path }) => path);
  for (const path of paths) cpSync(join(copy, path), join(target, path));
  rmSync(copy, { recursive: true });
  return { target, command: join(target, manifest.bin.texmill), paths, unpackedSize };
}
