import { importModule } from "../platform/modules.js";
import { collectGarbage, connectToParent } from "../platform/threads.js";
import { definitionsIn } from "../registry/definitions.js";
import { JobRunner } from "./jobs.js";
import type { FromWorker, JobMessage, TaskAddress, ToWorker } from "./messages.js";

async function findTask({ module, owner, name }: TaskAddress, builtIns: object): Promise<unknown> {
  const owners = definitionsIn(module === undefined ? builtIns : await importModule(module)).filter(
    ({ id }) => id === owner,
  );
  return owners.map(({ tasks }) => tasks?.[name]).find(Boolean);
}

/** A pool thread's life: it claims parts of the jobs that it is sent. `builtIns` is the module of the built-in plugins. */
export function serveJobs(builtIns: object): void {
  const parent = connectToParent<ToWorker, FromWorker, number>((message) => {
    if (message.type === "collect") collectGarbage();
    else work(message).catch((error: unknown) => parent.send({ id: message.id, error }));
  });
  const runner = new JobRunner(parent.data);

  const work = async ({ id, job, parts, next, task }: JobMessage) => {
    if (Atomics.load(next, 0) >= parts) return;
    const run = task && (await findTask(task, builtIns));
    let doPart: ReturnType<JobRunner["open"]> | undefined;
    for (let part = Atomics.add(next, 0, 1); part < parts; part = Atomics.add(next, 0, 1)) {
      try {
        // Opening writes to the job's memory, which is only certain to be there while a part is claimed.
        doPart ??= runner.open(job, run);
        parent.send({ id, part, result: doPart(part) });
      } catch (error) {
        parent.send({ id, part, error });
      }
    }
  };
}
