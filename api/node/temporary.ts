import { rmSync } from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { pathRules } from "./path-rules.js";
import { namesIn, statOf } from "./read-disk.js";
import { zlib } from "./zlib.js";

const NAME = /^\.texmill-([\da-f]+)-(\d+)-[\w-]+\.tmp$/;
/** A staged file from another machine cannot be traced to a process, so it is left for this long. */
const ABANDONED_MILLISECONDS = 3600_000;
const RESWEEP_MILLISECONDS = 30_000;
const MOST_REMEMBERED = 4096;

let machineTag: string | undefined;
const machine = () => (machineTag ??= zlib.crc32(Buffer.from(hostname())).toString(16));
/** Threads share a process id, and containers can share a host name too. */
const unique = Math.random().toString(36).slice(2, 10);
let count = 0;
const swept = new Map<string, number>();

/** A name to stage `path` under, in its folder, that tells which process wrote it. */
export function temporaryBeside(path: string): string {
  return pathRules.resolve(dirname(path), `.texmill-${machine()}-${process.pid}-${unique}${count++}.tmp`);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Removes the staged files that killed processes left in a folder. A large folder is not listed again for each file. */
export function sweepLeftovers(folder: string): void {
  if (performance.now() - (swept.get(folder) ?? -Infinity) < RESWEEP_MILLISECONDS) return;
  if (swept.size >= MOST_REMEMBERED) swept.clear();
  swept.set(folder, performance.now());
  for (const name of namesIn(folder)) {
    const [, writer, pid] = NAME.exec(name) ?? [];
    if (!writer) continue;
    const path = join(folder, name);
    const isOld = Date.now() - (statOf(path)?.mtimeMs ?? 0) > ABANDONED_MILLISECONDS;
    try {
      if (isOld || (writer === machine() && !isRunning(Number(pid)))) rmSync(path, { force: true });
    } catch {
      // It is someone else's to remove.
    }
  }
}
