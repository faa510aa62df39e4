import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createHost } from "texmill";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** A host that is shut down when the test ends. */
export async function testHost(options = {}) {
  const host = await createHost(options);
  onTestFinished(() => host.shutdown());
  return host;
}

/** The error that a promise rejects with. */
export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error("It was expected to fail.")),
    (error) => error,
  );

/** An empty folder outside the checkout, removed when the test ends, and ways to work in it. */
export async function workspace(hostOptions = {}) {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), "texmill-test-")));
  // Windows keeps a folder until the processes in it have ended.
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }));
  const host = await testHost(hostOptions);
  const path = (name) => join(folder, name);

  /** Starts the built command. `done` gives its exit code and what it printed. */
  const start = (words, { command = join(root, "dist/cli.cjs"), ...options } = {}) => {
    const args = typeof words === "string" ? words.split(" ") : words;
    const child = spawn(process.execPath, [command, ...args], { cwd: folder, ...options });
    onTestFinished(() => void child.kill("SIGKILL"));
    const printed = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name]?.setEncoding("utf8").on("data", (text) => (printed[name] += text));
    const done = new Promise((resolve) => child.on("close", (code) => resolve({ code, ...printed })));
    return { child, printed, done };
  };

  return {
    folder,
    host,
    path,
    start,
    texmill: (words, options) => start(words, options).done,
    list: (name = ".") =>
      readdirSync(path(name))
        .filter((entry) => entry !== ".texmill")
        .sort(),
    read: (name) => readFileSync(path(name)),
    /** Writes text, bytes, or anything else as JSON. */
    write(name, content) {
      mkdirSync(dirname(path(name)), { recursive: true });
      const plain = typeof content === "string" || content instanceof Uint8Array;
      writeFileSync(path(name), plain ? content : JSON.stringify(content, undefined, 2));
      return path(name);
    },
    /** Writes a raster as an image. `output` may hold `bits` and `write`. */
    saveImage: (name, raster, output = {}) =>
      host.run({ maps: {}, outputs: [{ map: "raster", path: path(name), ...output }] }, { maps: { raster } }),
    /** Reads an image with the `image` plugin, as floats unless `bits` says otherwise. */
    async loadImage(name, props = {}, bits = 32) {
      const project = { maps: { image: { plugin: "image", props: { path: path(name), ...props } } } };
      return (await host.compute(project, ["image"], { bits })).image;
    },
  };
}
