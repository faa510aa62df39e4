import type { Files } from "../../core/base/files.js";
import { shown } from "../../core/files/paths.js";
import type { Scope } from "../scope.js";
import { quiet, withControl } from "../scope.js";
import type { Outcome, Results } from "./results.js";
import { NOTHING, outcomeOf } from "./results.js";
import type { Source } from "./sources.js";

/** A file up to this size gets one thread, beside others. A larger one gets all threads, and the memory, to itself. */
const SMALL_FILE_BYTES = 4 << 20;
const MOST_AT_ONCE = 32;
const MANY_FILES = 1000;
/** A thread takes about this many small files to pay for starting it. */
const FILES_PER_THREAD = 4;
/** With fewer files for each thread, handing them out early would leave some threads idle at the end. */
const LONG_QUEUE = 32;

export function isSmall(files: Files, path: string): boolean {
  const status = files.stat(path);
  return status?.type !== "folder" && (status?.size ?? 0) <= SMALL_FILE_BYTES;
}

/** Files in memory would have to be copied to each thread for each source, so they take turns on the pool. */
export const threadsFor = ({ dispatcher, access }: Scope): number =>
  access.disk ? Math.min(MOST_AT_ONCE, dispatcher.limits.threads) : 1;

/** Does `work` for every source on this machine. A source that fails is reported, and the rest go on. */
export async function runSideBySide<S extends Source>(
  scope: Scope,
  sources: readonly S[],
  results: Results,
  hasOutsidePlugins: boolean,
  work: (source: S, scope: Scope) => Promise<Outcome>,
): Promise<void> {
  const drain = async (queue: Iterator<number>, thread: number | undefined) => {
    const own = withControl(quiet(scope), { thread });
    for (let next = queue.next(); !next.done; next = queue.next()) {
      const source = sources[next.value] as S;
      results.add(next.value, await outcomeOf(shown(scope.files, source.path), () => work(source, own)));
    }
  };

  for (const [index, { unchanged }] of sources.entries())
    if (unchanged) results.add(index, { ...NOTHING, outputs: unchanged });
  const due = [...sources.keys()].filter((index) => !sources[index]?.unchanged);
  const fits = ({ path, isLarge }: S) => !isLarge && isSmall(scope.files, path);
  const small = new Set(due.filter((index) => fits(sources[index] as S)));
  const threads = Math.min(threadsFor(scope), Math.floor(small.size / FILES_PER_THREAD));
  if (threads < 2) small.clear();
  // Finding and checking many files leaves a large heap, which would lie under that of the work.
  if (due.length >= MANY_FILES) scope.dispatcher.platform.collectGarbage();
  // Further files wait for each other thread, so that it never stands idle while this one is busy. But a plugin that ends
  // its thread must fail only one.
  const spare = hasOutsidePlugins ? 0 : small.size < LONG_QUEUE * threads ? 1 : 2;
  const all = Array.from({ length: threads }, (_, thread) => thread);
  const takers = [all, ...Array<number[]>(spare).fill(all.slice(1))].flat();
  try {
    const queue = small.values();
    const drains = takers.map((thread) => drain(queue, thread));
    await Promise.allSettled(drains);
    await Promise.all(drains);
    await drain(due.filter((index) => !small.has(index)).values(), undefined);
  } finally {
    results.flush();
  }
}
