#!/usr/bin/env node
// Runs the command's bundle through V8's code cache. Parsing and compiling it would take as long as a small job.
// biome-ignore-all lint/style/noRestrictedImports: they must run before the bundle, which an old Node cannot parse
import fs = require("node:fs");
import vm = require("node:vm");

import workers = require("../api/node/start-worker.js");
import threads = require("./early-thread.js");
import version = require("../api/node/version.js");

const refusal = version.versionRefusal(process.versions);
if (refusal) {
  fs.writeSync(2, `error: ${refusal}\n`);
  process.exit(1);
}

const role = threads.likelyThread(process.argv.slice(2));
const early = role && workers.startWorker(__filename, role);

/** Set by the build. The name holds a hash of the content, which V8 itself does not check. */
declare const BUNDLE: string;

// A cache holds the functions that its first run called, so each kind of work has its own. Threads share their command's.
const [first = "", ofThread = ""] = process.argv.slice(2);
const work = workers.isOwnThread ? ofThread : first;
const isCached = ["apply", "run", "batch", "make", "plugin-session"].includes(work);
const bundle = `${__dirname}/${BUNDLE}`;
const cache = `${bundle}.${process.versions.v8}.${process.arch}.${isCached ? work : "apply"}${process.argv.includes("--plugin") ? "-plugin" : ""}.cache`;
const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
const script = new vm.Script(fs.readFileSync(bundle, "latin1"), {
  filename: bundle,
  cachedData,
});

function saveCache(): void {
  const draft = `${cache}.${process.pid}.${Math.random()}`;
  try {
    fs.writeFileSync(draft, script.createCachedData(), { flush: true });
    fs.renameSync(draft, cache);
  } catch {
    // The next run tries again.
  }
}

function isWritable(): boolean {
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

// An installation that cannot be written to starts a little slower.
const needsCache = isCached && (!cachedData || script.cachedDataRejected) && isWritable();
if (needsCache && !workers.isOwnThread) process.once("exit", (code) => code === 0 && saveCache());
script.runInThisContext()(require, __filename, { early, saveCache: needsCache ? saveCache : undefined });
