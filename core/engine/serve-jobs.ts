import { toolboxTasks } from "../../sdk/toolbox/tasks.js";
import { messageOf } from "../errors.js";
import { importModule } from "../platform/modules.js";
import { collectGarbage, connectToParent } from "../platform/threads.js";
import { definitionsIn } from "../registry/definitions.js";
import { JobRunner } from "./jobs.js";
import type { FromWorker, JobMessage, PartEnd, TaskAddress, ToWorker } from "./messages.js";

/** A message costs more than a small part does, so those that end within this time share one. */
const REPORT_MILLISECONDS = 8;

async function findTask({ module, owner, name }: TaskAddress, builtIns: object): Promise<unknown> {
  if (owner === undefined) return toolboxTasks[name];
  const owners = definitionsIn(module === undefined ? builtIns : await importModule(module)).filter(
    ({ id }) => id === owner,
  );
  return owners.map(({ tasks }) => tasks?.[name]).find(Boolean);
}

/** A pool thread's life: it claims parts of the jobs that it is sent. `builtIns` is the module of the built-in plugins. */
export function serveJobs(builtIns: object): void {
  const parent = connectToParent<ToWorker, FromWorker, number>((message) => {
    if (message.type === "collect") collectGarbage();
    else work(message).catch((error: unknown) => parent.send({ id: message.id, ends: [{ error }] }));
  });
  const runner = new JobRunner(parent.data);

  const work = async ({ id, job, parts, next, task }: JobMessage) => {
    if (Atomics.load(next, 0) >= parts) return;
    const run = task && (await findTask(task, builtIns));
    let doPart: ReturnType<JobRunner["open"]> | undefined;
    const ends: PartEnd[] = [];
    let due = performance.now() + REPORT_MILLISECONDS;
    const report = () => {
      const batch = ends.splice(0);
      try {
        if (batch.length > 0) parent.send({ id, ends: batch });
      } catch (error) {
        // A task's result could not be copied to the other thread.
        parent.send({ id, ends: batch.map(({ part }) => ({ part, error: new TypeError(messageOf(error)) })) });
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
      if (performance.now() >= due || ends.at(-1)?.result?.value !== undefined) report();
    }
    report();
  };
}
