// The entry point of a pool thread.
import { importModule } from "../platform/modules.js";
import { collectGarbage, connectToParent } from "../platform/threads.js";
import { definitionsIn } from "../registry/definitions.js";
import { JobRunner } from "./jobs.js";
import type { FromWorker, JobMessage, TaskAddress, ToWorker } from "./messages.js";

const parent = connectToParent<ToWorker, FromWorker, number>((message) => {
  if (message.type === "collect") collectGarbage();
  else work(message).catch((error: unknown) => parent.send({ id: message.id, error }));
});
const runner = new JobRunner(parent.data);

async function findTask({ module, owner, name }: TaskAddress): Promise<unknown> {
  const owners = definitionsIn(await importModule(module)).filter(({ id }) => id === owner);
  return owners.map(({ tasks }) => tasks?.[name]).find(Boolean);
}

async function work({ id, job, parts, next, task }: JobMessage): Promise<void> {
  if (Atomics.load(next, 0) >= parts) return;
  const run = task && (await findTask(task));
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
}
