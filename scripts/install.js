// Installs the dependencies unless they match the lock file, so that each npm script works alone on a fresh clone.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const packagesIn = (file) => {
  const url = new URL(file, root);
  return existsSync(url) ? JSON.parse(readFileSync(url, "utf8")).packages : {};
};

const installed = packagesIn("node_modules/.package-lock.json");
const isMissing = ([path, { version, optional }]) => path !== "" && !optional && installed[path]?.version !== version;

if (Object.entries(packagesIn("package-lock.json")).some(isMissing)) {
  // As part of `prepare`, this inherits the flags of `npm install --global` or `npm pack --dry-run`.
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --global=false --dry-run=false", {
    cwd: root,
    stdio: "inherit",
  });
}
