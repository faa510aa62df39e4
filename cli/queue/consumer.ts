import { once } from "node:events";
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import manifest from "../../package.json" with { type: "json" };
import { allows, formatProblem, invalid, quote, statOf } from "../../texmill.js";
import { isSmall, laneCount } from "../batch/local.js";
import { type Outcome, outcomeOf } from "../batch/tally.js";
import { summarize } from "../terminal.js";
import type { Work } from "../with-host.js";
import { connect, QUEUE_NAME } from "./connection.js";
import { jobSchema } from "./job.js";

/** A dead worker's job goes to another about this long after its last sign of life. */
const LOCK_MILLISECONDS = 10_000;
/** A file that takes down more workers than this is failed, not handed on. */
const MOST_HANDOVERS = 2;
const HAND_BACK_MILLISECONDS = 500;

/** Takes jobs from Redis until cancelled. A job is data: it can touch only `root`, and load no code. */
export async function serveQueue(url: string, root: string, work: Work): Promise<void> {
  const { host, terminal, control } = work;
  if (!statOf(root)?.isDirectory())
    throw invalid(`The root ${quote(root)} is not a folder. Name the shared folder that batches run in.`);
  await host.plugins(undefined, control);
  const { connection, where, Worker } = await connect(url);
  // Reports give paths from the current folder, which must mean the same here as it does to the batch.
  const folder = realpathSync(root);
  process.chdir(folder);

  // Lane 0 is left free, since the locks on jobs are renewed from this thread.
  const freeLanes = Array.from({ length: laneCount(work) }, (_, index) => index + 1);
  let large: Promise<unknown> = Promise.resolve();

  const run = async (data: unknown, lane: number | undefined): Promise<Outcome> => {
    const job = jobSchema.safeParse(data).data;
    if (!job) throw new Error("it is not a texmill job");
    const source = resolve(job.source);
    const attempt = (own: number | undefined) =>
      outcomeOf(
        source,
        () => {
          if (job.version !== manifest.version)
            throw invalid(
              `The batch has texmill ${job.version} and a worker ${manifest.version}. Install the same on both.`,
            );
          if (allows({ folder }, resolve(job.project), "read") && !statOf(job.project))
            throw invalid(
              `A worker finds no ${quote(job.project)} under its root, ${folder}. Run the batch in that folder.`,
            );
          const { signal, timeout } = control;
          const { outDir, stateFolder, force } = job;
          const params = { ...job.params, source };
          return host.run(job.project, {
            signal,
            timeout,
            params,
            outDir,
            stateFolder,
            force,
            incremental: true,
            confinement: { folder },
            lane: own,
          });
        },
        true,
      );
    if (isSmall(source)) return attempt(lane);
    large = large.catch(() => {}).then(() => attempt(undefined));
    return large as Promise<Outcome>;
  };

  const worker = new Worker(
    QUEUE_NAME,
    async (job, token) => {
      const lane = freeLanes.pop();
      try {
        const outcome = await run(job.data, lane);
        for (const line of [...outcome.outputs.map(summarize), ...outcome.errors.map(formatProblem)])
          terminal.say(line);
        return outcome;
      } catch (error) {
        if (!control.signal.aborted) throw error;
        await job.moveToWait(token);
        // BullMQ leaves a job where it is on an error of this name.
        throw Object.assign(new Error("Handed back"), { name: "WaitingError" });
      } finally {
        if (lane !== undefined) freeLanes.push(lane);
      }
    },
    {
      connection,
      concurrency: freeLanes.length,
      lockDuration: LOCK_MILLISECONDS,
      stalledInterval: LOCK_MILLISECONDS / 4,
      maxStalledCount: MOST_HANDOVERS,
    },
  );
  worker.on("error", () => {}); // The connection reports its own state.
  let connected = true;
  for (const event of ["ready", "close"]) {
    connection.on(event, () => {
      if (connected === (event === "ready") || control.signal.aborted) return;
      connected = !connected;
      terminal.status(connected ? `Connected to ${where} again.` : `The connection to ${where} is lost. Trying again.`);
    });
  }
  await worker.waitUntilReady();
  terminal.status(`Taking jobs from ${where}, under ${folder}.`);

  if (!control.signal.aborted) await once(control.signal, "abort");
  await Promise.race([worker.close(), sleep(HAND_BACK_MILLISECONDS)]);
  connection.disconnect();
  process.exitCode = 130;
}
