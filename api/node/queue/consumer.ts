import { once } from "node:events";
import { realpathSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { invalid } from "../../../core/base/errors.js";
import { quote } from "../../../core/base/wording.js";
import { shown } from "../../../core/files/paths.js";
import { loadProject } from "../../../core/project/load.js";
import packageJson from "../../../package.json" with { type: "json" };
import type { WorkerOptions } from "../../batch/options.js";
import type { Outcome } from "../../batch/results.js";
import { outcomeOf } from "../../batch/results.js";
import { isSmall, threadsFor } from "../../batch/side-by-side.js";
import { needText } from "../../options.js";
import { declare, run } from "../../run.js";
import type { Scope } from "../../scope.js";
import { withAccess, withControl } from "../../scope.js";
import { statOf } from "../read-disk.js";
import { connect, QUEUE_NAME } from "./connection.js";
import type { JobData } from "./job.js";
import { jobSchema } from "./job.js";

/** A dead worker's job goes to another about this long after its last sign of life. */
const LOCK_MILLISECONDS = 10_000;
/** A file that takes down more workers than this is failed, not handed on. */
const MOST_HANDOVERS = 2;
const HAND_BACK_MILLISECONDS = 500;

/** Takes jobs from Redis until cancelled. A job is data: it can touch only `root`, and load no code. */
export async function serveQueue(call: Scope, url: string, options: WorkerOptions): Promise<void> {
  const { root, onSource, onStatus, signal = new AbortController().signal } = options;
  if (!statOf(needText('"root"', root, '"/mnt/assets"'))?.isDirectory())
    throw invalid(`The root ${quote(root)} is not a folder. Name the shared folder that batches run in.`);
  await declare(call);
  const { connection, where, Worker } = await connect(url);
  // Reports give paths from the root, which is where the batch runs.
  const folder = realpathSync(root);
  const scope = withAccess(call, { disk: { folder } });
  const { files } = scope;

  // The calling thread is left free, since the locks on jobs are renewed from it.
  const freeThreads = Array.from({ length: threadsFor(scope) }, (_, index) => index + 1);
  let large: Promise<unknown> = Promise.resolve();

  const runJob = async (job: JobData, thread: number | undefined) => {
    if (job.version !== packageJson.version)
      throw invalid(
        `The batch has texmill ${job.version} and a worker ${packageJson.version}. Install the same on both.`,
      );
    const project = files.path.resolve(job.project);
    if (!files.forbids?.(project, "read") && !files.stat(project))
      throw invalid(`A worker finds no ${quote(job.project)} under its root, ${folder}. Run the batch in that folder.`);
    const own = withControl(scope, { thread, startedAt: performance.now() });
    const params = { ...job.params, source: files.path.resolve(job.source) };
    // The batch has loaded the project's plugins, so that a worker leaves them out is no news to it.
    const loaded = await loadProject(files, project);
    const { outDir, force, stateFolder } = job;
    return run(
      own,
      { ...loaded, project: { ...loaded.project, plugins: [] } },
      { params, outDir, force, incremental: true },
      stateFolder,
    );
  };

  const take = async (data: unknown, thread: number | undefined): Promise<Outcome> => {
    const job = jobSchema.safeParse(data).data;
    if (!job) throw new Error("it is not a texmill job");
    const source = files.path.resolve(job.source);
    const attempt = async (own: number | undefined) => {
      const outcome = await outcomeOf(shown(files, source), () => runJob(job, own), true);
      onSource?.({ ...outcome, source: shown(files, source) });
      return outcome;
    };
    if (isSmall(files, source)) return attempt(thread);
    large = large.catch(() => {}).then(() => attempt(undefined));
    return large as Promise<Outcome>;
  };

  const worker = new Worker(
    QUEUE_NAME,
    async (job, token) => {
      const thread = freeThreads.pop();
      try {
        return await take(job.data, thread);
      } catch (error) {
        if (!signal.aborted) throw error;
        await job.moveToWait(token);
        // BullMQ leaves a job where it is on an error of this name.
        throw Object.assign(new Error("Handed back"), { name: "WaitingError" });
      } finally {
        if (thread !== undefined) freeThreads.push(thread);
      }
    },
    {
      connection,
      concurrency: freeThreads.length,
      lockDuration: LOCK_MILLISECONDS,
      stalledInterval: LOCK_MILLISECONDS / 4,
      maxStalledCount: MOST_HANDOVERS,
    },
  );
  worker.on("error", () => {}); // The connection reports its own state.
  let connected = true;
  for (const event of ["ready", "close"]) {
    connection.on(event, () => {
      if (connected === (event === "ready") || signal.aborted) return;
      connected = !connected;
      onStatus?.(connected ? `Connected to ${where} again.` : `The connection to ${where} is lost. Trying again.`);
    });
  }
  await worker.waitUntilReady();
  onStatus?.(`Taking jobs from ${where}, under ${folder}.`);

  if (!signal.aborted) await once(signal, "abort");
  await Promise.race([worker.close(), sleep(HAND_BACK_MILLISECONDS)]);
  connection.disconnect();
}
