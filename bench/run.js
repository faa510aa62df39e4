// Runs every case in bench/cases, or those named: npm run bench -- main-job
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { unlessMissing } from "./kit.js";

const known = readdirSync(new URL("cases", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no case "${unknown}". The cases are ${known.join(", ")}.`);
  process.exit(2);
}

// Node parses this file of certificates at every start, which can take longer than a small job, and no case uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

async function runCase(name) {
  const { title, run } = await import(`./cases/${name}.js`);
  const folder = mkdtempSync(join(tmpdir(), "texmill-bench-"));
  console.log(`\n${name}: ${title}`);
  process.chdir(folder);
  try {
    for (const line of await unlessMissing(run)) console.log(`  ${line}`);
  } finally {
    process.chdir(tmpdir());
    rmSync(folder, { recursive: true, force: true });
  }
}

if (names.length === 1) {
  await runCase(names[0]);
} else {
  console.log(
    `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}, ${process.platform}`,
  );
  // Each case has a process of its own: one that has grown large is slow to start others, which would flatter a ratio.
  for (const name of names) execFileSync(process.execPath, [process.argv[1], name], { stdio: "inherit" });
}
