import { messageOf } from "../base/errors.js";
import type { Connect, TaskAddress } from "../base/platform.js";
import { JobRunner, preparation } from "./jobs.js";
import type { FromWorker, JobMessage, PartEnd, ToWorker } from "./messages.js";

/** A message costs more than a small part does, so those that end within this time share one. */
const REPORT_MILLISECONDS = 8;

/** A pool thread's life: it claims parts of the jobs that it is sent. */
export function serveJobs(
  connect: Connect,
  findTask: (address: TaskAddress) => Promise<unknown>,
  collectGarbage?: () => void,
): void {
  const send = connect<ToWorker, FromWorker>((message) => {
    if (message.type === "collect") collectGarbage?.();
    else work(message, message.thread).catch((error: unknown) => send({ id: message.id, ends: [{ error }] }));
  });
  let runner: JobRunner | undefined;

  const work = async ({ id, job, parts, next, task, isFed }: JobMessage, thread: number) => {
    if (Atomics.load(next, 0) >= parts) return;
    const run = task && (await findTask(task));
    await preparation(job, run);
    runner ??= new JobRunner(thread);
    let doPart: ReturnType<JobRunner["open"]> | undefined;
    const ends: PartEnd[] = [];
    let due = performance.now() + REPORT_MILLISECONDS;
    const report = () => {
      const batch = ends.splice(0);
      try {
        if (batch.length > 0) send({ id, ends: batch });
      } catch (error) {
        // A task's result could not be copied to the other thread.
        send({ id, ends: batch.map(({ part }) => ({ part, error: new TypeError(messageOf(error)) })) });
      }
      due = performance.now() + REPORT_MILLISECONDS;
    };
    for (let part = Atomics.add(next, 0, 1); part < parts; part = Atomics.add(next, 0, 1)) {
      try {
        // Opening writes to the job's memory, which is only certain to be there while a part is claimed.
        doPart ??= runner.open(job, run);
        ends.push({ part, result: doPart(part) });
      } catch (error) {
        ends.push({ part, error });
      }
      // A value may lie in memory that its task reuses, so it goes at once.
      if (isFed || performance.now() >= due || ends.at(-1)?.result?.value !== undefined) report();
    }
    report();
  };
}
