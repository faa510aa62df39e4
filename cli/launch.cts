#!/usr/bin/env node
// Runs the command's bundle through V8's code cache. Parsing and compiling it would take as long as a small job.
// biome-ignore-all lint/style/noRestrictedImports: they must run before the bundle, which an old Node cannot parse
import fs = require("node:fs");
import vm = require("node:vm");

import workers = require("../api/node/start-worker.js");
import version = require("../api/node/version.js");

const refusal = version.versionRefusal(process.versions);
if (refusal) {
  fs.writeSync(2, `error: ${refusal}\n`);
  process.exit(1);
}

// The thread for outside plugins loads while this one does.
const early = process.argv.includes("--plugin") ? workers.startWorker(__filename, "plugin-session") : undefined;

/** Set by the build. The name holds a hash of the content, which V8 itself does not check. */
declare const BUNDLE: string;

// A cache holds the functions that its first run called, so each kind of work has its own. Threads share their command's.
const [first = "", ofThread = ""] = process.argv.slice(2);
const work = workers.isOwnThread ? ofThread : first;
const isCached = ["apply", "run", "batch", "make", "plugin-session"].includes(work);
const bundle = `${__dirname}/${BUNDLE}`;
const cache = `${bundle}.${process.versions.v8}.${process.arch}.${isCached ? work : "apply"}.cache`;
const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
const script = new vm.Script(fs.readFileSync(bundle, "latin1"), {
  filename: bundle,
  cachedData,
});

function saveCache(): void {
  if (!isCached || (cachedData && !script.cachedDataRejected)) return;
  const draft = `${cache}.${process.pid}.${Math.random()}`;
  try {
    fs.writeFileSync(draft, script.createCachedData(), { flush: true });
    fs.renameSync(draft, cache);
  } catch {
    // An installation that cannot be written to starts a little slower.
  }
}

if (!workers.isOwnThread) process.once("exit", (code) => code === 0 && saveCache());
script.runInThisContext()(require, __filename, { early, saveCache });
