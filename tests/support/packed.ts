import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { root } from "./workspace.js";

/** Runs a program, and fails with all that it printed. */
export const exec = (command, args, cwd) =>
  promisify(execFile)(command, args, { cwd, maxBuffer: 1 << 26 }).catch(({ message, stdout }) =>
    Promise.reject(new Error(`${message}\n${stdout}`)),
  );

export const typecheck = (folder) =>
  exec(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", folder]);

/** Unpacks the package as `npm pack` makes it into `folder`, beside links to `others` and to the dependencies that it declares. */
export async function installPacked(folder, others = []) {
  const target = join(folder, "node_modules/texmill");
  mkdirSync(target, { recursive: true });
  const { stdout } = await exec("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder], root);
  await exec("tar", ["xzf", stdout.trim().split("\n").at(-1), "--strip-components=1", "-C", target], folder);
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(target, "package.json"), "utf8"));
  for (const name of [...Object.keys({ ...dependencies, ...optionalDependencies }), ...others]) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
  return (...args) => exec(process.execPath, [join(target, "dist/cli.cjs"), ...args], folder);
}
