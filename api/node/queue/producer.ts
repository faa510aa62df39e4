import { randomUUID } from "node:crypto";
import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { failed, invalid, TexmillError } from "../../../core/base/errors.js";
import { confined } from "../../../core/files/confined.js";
import { portable, shown } from "../../../core/files/paths.js";
import packageJson from "../../../package.json" with { type: "json" };
import type { BatchOptions } from "../../batch/options.js";
import type { Outcome, Results } from "../../batch/results.js";
import type { Source } from "../../batch/sources.js";
import type { Scope } from "../../scope.js";
import { sweepLeftovers } from "../temporary.js";
import { connect, QUEUE_NAME } from "./connection.js";
import type { JobData } from "./job.js";
import { announce, batchPresence, isPresent, jobId, removeOrphans, WORKERS } from "./presence.js";

/** Jobs are queued a window at a time, which keeps Redis small and a withdrawal quick. */
const WINDOW = 512;
const POLL_MILLISECONDS = 50;
const CENSUS_MILLISECONDS = 2000;
const PATIENCE_MILLISECONDS = 10_000;
const WITHDRAWAL_MILLISECONDS = 700;

/** Hands each source to a worker through Redis, and reports the outcomes as a local run would. */
export async function runOnQueue(
  { files, control }: Scope,
  project: string,
  sources: readonly Source[],
  results: Results,
  { queue: url, outDir, params = {}, force = false, onStatus }: BatchOptions & { readonly queue: string },
): Promise<void> {
  const root = confined(files, { folder: resolve() });
  const shared = (path: string, verb: "read" | "written") => {
    const refusal = root.forbids?.(resolve(path), verb);
    if (refusal) throw invalid(refusal);
    return portable(files, ".", path);
  };
  const common = {
    version: packageJson.version,
    project: shared(project, "read"),
    stateFolder: shared(outDir, "written"),
    params,
    force,
  };
  const jobs = sources.map(
    ({ path, outDir }): JobData => ({ ...common, source: shared(path, "read"), outDir: shared(outDir, "written") }),
  );

  const { connection, where, Queue } = await connect(url);
  const queue = new Queue<JobData, Outcome>(QUEUE_NAME, { connection });
  queue.on("error", () => {}); // A lost connection shows as an answer that does not come.
  const [name, open, folders] = [randomUUID(), new Map<string, number>(), new Set<string>()];

  const finish = (id: string, outcome: Outcome) => {
    results.add(open.get(id) as number, outcome);
    open.delete(id);
    for (const { path } of outcome.outputs) folders.add(dirname(resolve(path)));
  };
  const giveUp = (id: string, message: string) =>
    finish(id, {
      outputs: [],
      warnings: [],
      notes: [],
      errors: [{ file: shown(files, sources[open.get(id) as number]?.path ?? ""), message }],
    });
  const submit = (ids: readonly string[]) =>
    queue.addBulk(
      ids.map((id) => ({
        name: "source",
        data: jobs[open.get(id) as number] as JobData,
        opts: { jobId: id },
      })),
    );

  let [next, nextCensus, hadWorkers] = [0, 0, true];
  const poll = async () => {
    await announce(connection, batchPresence(name));
    if (next === 0) await removeOrphans(connection, queue);
    const fresh: string[] = [];
    for (; next < jobs.length && open.size < WINDOW; next++)
      open.set(fresh[fresh.push(jobId(name, next)) - 1] as string, next);
    if (fresh.length > 0) await submit(fresh);

    const ended = (await queue.getRanges(["completed", "failed"], 0, -1)).filter((id) => open.has(id));
    for (const job of await Promise.all(ended.map((id) => queue.getJob(id)))) {
      if (!job?.id || !open.has(job.id)) continue;
      if (job.returnvalue) finish(job.id, job.returnvalue);
      else giveUp(job.id, `The workers could not finish it: ${job.failedReason}. Try it alone with \`texmill run\`.`);
    }
    await Promise.all(ended.map((id) => queue.remove(id)));

    if (performance.now() < nextCensus || open.size === 0) return;
    nextCensus = performance.now() + CENSUS_MILLISECONDS;
    // Adding a job that exists does nothing, so this restores only those that a restart of Redis has lost.
    await submit([...open.keys()]);
    const hasWorkers = await isPresent(connection, WORKERS);
    if (hadWorkers && !hasWorkers)
      onStatus?.(`No worker is connected to ${where}. Waiting for one: texmill worker --queue … --root FOLDER`);
    hadWorkers = hasWorkers;
  };

  const deadline = (control.startedAt ?? 0) + 1000 * (control.timeout ?? Infinity);
  try {
    while (next < jobs.length || open.size > 0) {
      const lost = performance.now() + PATIENCE_MILLISECONDS;
      let answered = false;
      const polling = poll().finally(() => (answered = true));
      while (!answered) {
        await Promise.race([polling, sleep(POLL_MILLISECONDS)]).catch((error: Error) => {
          throw failed(`Redis at ${where} refused a request: ${error.message}`);
        });
        if (control.signal?.aborted)
          throw new TexmillError("cancelled", [
            { message: "Cancelled. The files that no worker had started were withdrawn." },
          ]);
        if (performance.now() > deadline)
          throw new TexmillError("timeout", [{ message: `The time limit of ${control.timeout} s ran out.` }]);
        if (performance.now() > lost)
          throw failed(`Redis at ${where} has stopped answering. Run the batch again; what is finished is kept.`);
      }
      if (open.size > 0) await sleep(POLL_MILLISECONDS);
    }
    for (const folder of folders) sweepLeftovers(folder);
  } finally {
    const withdrawn = Promise.allSettled([
      connection.del(batchPresence(name).key),
      ...[...open.keys()].map((id) => queue.remove(id)),
    ]);
    open.clear();
    await Promise.race([withdrawn, sleep(WITHDRAWAL_MILLISECONDS)]);
    connection.disconnect();
    results.flush();
  }
}
