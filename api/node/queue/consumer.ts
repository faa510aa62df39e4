import { realpathSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "bullmq";
import { failed, invalid, messageOf } from "../../../core/base/errors.js";
import { quote } from "../../../core/base/wording.js";
import { shown } from "../../../core/files/paths.js";
import type { WorkerOptions } from "../../batch/options.js";
import type { Outcome } from "../../batch/results.js";
import { outcomeOf } from "../../batch/results.js";
import { isSmall, threadsFor } from "../../batch/side-by-side.js";
import { needText } from "../../options.js";
import { declare } from "../../run.js";
import type { Scope } from "../../scope.js";
import { withAccess, withControl } from "../../scope.js";
import { statOf } from "../read-disk.js";
import { connect, QUEUE_NAME } from "./connection.js";
import { jobSchema } from "./job.js";
import { announce, removeOrphans, WORKERS } from "./presence.js";
import { runJob } from "./run-job.js";
import { Turns } from "./turns.js";

/** A dead worker's job goes to another about this long after its last sign of life. */
const LOCK_MILLISECONDS = 10_000;
/** A file that has taken down this many workers while it ran alone is failed. */
const MOST_TRIES_ALONE = 2;
const HAND_BACK_MILLISECONDS = 500;
const HEARTBEAT_MILLISECONDS = 2000;
const BEATS_PER_SWEEP = 5;

/** Takes jobs from Redis until cancelled. */
export async function serveQueue(call: Scope, url: string, options: WorkerOptions): Promise<void> {
  const { root, onSource, onStatus, signal = new AbortController().signal } = options;
  if (!statOf(needText('"root"', root, '"/mnt/assets"'))?.isDirectory())
    throw invalid(`The root ${quote(root)} is not a folder. Name the shared folder that batches run in.`);
  await declare(call);
  const { connection, where, Queue, Worker } = await connect(url);
  // Reports give paths from the root, which is where the batch runs.
  const folder = realpathSync(root);
  const scope = withAccess(call, { disk: { folder } });
  const { files } = scope;

  // The calling thread is left free, since the locks on jobs are renewed from it.
  const freeThreads = Array.from({ length: threadsFor(scope) }, (_, index) => index + 1);
  const turns = new Turns();

  const take = async (queued: Job, thread: number | undefined): Promise<Outcome> => {
    const job = jobSchema.safeParse(queued.data).data;
    if (!job) throw new Error("it is not a texmill job");
    const source = files.path.resolve(job.source);
    // A dead worker leaves several jobs, and only by running each alone does it show which one killed it.
    const [isSuspect, isLarge] = [queued.stalledCounter > 0, !isSmall(files, source)];
    const tries = Number(queued.progress);
    if (tries >= MOST_TRIES_ALONE) throw new Error("each worker that ran it has died");
    return turns.take(isSuspect || isLarge, async () => {
      if (isSuspect) await queued.updateProgress(tries + 1);
      const own = withControl(scope, {
        thread: isLarge ? undefined : thread,
        remote: true,
        startedAt: performance.now(),
      });
      const outcome = await outcomeOf(shown(files, source), () => runJob(own, job), true);
      onSource?.({ ...outcome, source: shown(files, source) });
      return outcome;
    });
  };

  const work = async (job: Job, token?: string) => {
    const [thread, tries] = [freeThreads.pop(), job.progress];
    try {
      return await take(job, thread);
    } catch (error) {
      if (!signal.aborted) throw error;
      await job.updateProgress(tries);
      await job.moveToWait(token);
      // BullMQ leaves a job where it is on an error of this name.
      throw Object.assign(new Error("Handed back"), { name: "WaitingError" });
    } finally {
      if (thread !== undefined) freeThreads.push(thread);
    }
  };

  const refused = new AbortController();
  const ended = AbortSignal.any([signal, refused.signal]);
  let [connected, started, lastSaid] = [true, false, ""];
  const onError = (error: Error) => {
    // A lost connection reports its own state.
    if (ended.aborted || !connected || "syscall" in error || error.message === lastSaid) return;
    lastSaid = error.message;
    const message = `Redis at ${where} refused a request: ${messageOf(error)}`;
    if (started && !error.message.includes("NOPERM")) onStatus?.(message);
    else refused.abort(failed(`${message} A worker needs Redis 5 or later, and all rights to the keys bull:*.`));
  };
  const start = () => {
    if (!started && !ended.aborted) onStatus?.(`Taking jobs from ${where}, under ${folder}.`);
    started = true;
  };
  const queue = new Queue(QUEUE_NAME, { connection }).on("error", onError);
  const worker = new Worker(QUEUE_NAME, work, {
    connection,
    concurrency: freeThreads.length,
    lockDuration: LOCK_MILLISECONDS,
    stalledInterval: LOCK_MILLISECONDS / 4,
    // BullMQ would count a death against every job that the worker held.
    maxStalledCount: 1000,
  });
  worker.on("error", onError).once("drained", start).once("active", start);
  for (const event of ["ready", "close"]) {
    connection.on(event, () => {
      if (connected === (event === "ready") || ended.aborted) return;
      connected = !connected;
      onStatus?.(connected ? `Connected to ${where} again.` : `The connection to ${where} is lost. Trying again.`);
    });
  }

  for (let beat = 0; !ended.aborted; beat++) {
    if (connected) announce(connection, WORKERS).catch(onError);
    if (connected && beat % BEATS_PER_SWEEP === 0) removeOrphans(connection, queue).catch(onError);
    await sleep(HEARTBEAT_MILLISECONDS, undefined, { signal: ended }).catch(() => {});
  }
  await Promise.race([worker.close(), sleep(HAND_BACK_MILLISECONDS)]);
  connection.disconnect();
  if (refused.signal.aborted) throw refused.signal.reason;
}
