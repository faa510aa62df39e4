import { collectGarbage, type RunOptions, statOf } from "../../texmill.js";
import type { Work } from "../with-host.js";
import type { Source } from "./sources.js";
import { type Outcome, outcomeOf, Tally } from "./tally.js";

/** A file up to this size gets one thread, beside others. A larger one gets all threads, and the memory, to itself. */
const SMALL_FILE_BYTES = 4 << 20;
const MOST_LANES = 32;
const MANY_FILES = 100;
/** A thread takes about this many small files to pay for starting it. */
const FILES_PER_LANE = 4;

export const isSmall = (path: string): boolean => {
  const status = statOf(path);
  return !status?.isDirectory() && (status?.size ?? 0) <= SMALL_FILE_BYTES;
};

export const laneCount = ({ host }: Work): number => Math.min(MOST_LANES, host.options.threads);

/** Does `run` for every source on this machine. A source that fails is reported, and the rest go on. */
export async function runLocally<S extends Source>(
  sources: readonly S[],
  work: Work,
  hasOutsidePlugins: boolean,
  run: (source: S, options: RunOptions) => Promise<Outcome>,
): Promise<void> {
  const { signal, timeout, startedAt } = work.control;
  const tally = new Tally(sources.length, work.terminal);
  const drain = async (queue: Iterator<number>, lane: number | undefined) => {
    for (let next = queue.next(); !next.done; next = queue.next()) {
      const source = sources[next.value] as S;
      const outcome = await outcomeOf(source.path, () => run(source, { signal, timeout, startedAt, lane }));
      tally.add(next.value, outcome);
    }
  };

  for (const [index, { unchanged }] of sources.entries()) if (unchanged) tally.skip(index, unchanged);
  const due = [...sources.keys()].filter((index) => !sources[index]?.unchanged);
  const small = new Set(due.filter((index) => isSmall((sources[index] as S).path)));
  const lanes = Math.min(laneCount(work), Math.floor(small.size / FILES_PER_LANE));
  if (lanes < 2) small.clear();
  // Finding and checking many files leaves a large heap, which would lie under that of the work.
  if (due.length >= MANY_FILES) collectGarbage();
  // A second file waits in each lane, so that it never stands idle; but a plugin that ends its thread must fail only one.
  const depth = hasOutsidePlugins ? 1 : 2;
  try {
    const queue = small.values();
    const drains = Array.from({ length: lanes * depth }, (_, index) => drain(queue, index % lanes));
    await Promise.allSettled(drains);
    await Promise.all(drains);
    await drain(due.filter((index) => !small.has(index)).values(), undefined);
  } finally {
    tally.close();
  }
}
