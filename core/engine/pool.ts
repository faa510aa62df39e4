import type { Platform, TaskHandle, Thread } from "../base/platform.js";
import { sharedCounter } from "../base/shared-memory.js";
import type { Feed } from "./feed.js";
import { type Job, JobRunner, type PartResult, preparation } from "./jobs.js";
import type { FromWorker, JobMessage, PartEnd, ToWorker } from "./messages.js";

export interface JobOptions {
  readonly task?: TaskHandle | undefined;
  /** Whether the job is large enough to be worth starting threads for. */
  readonly heavy: boolean;
  /** What this thread must wait for before it takes a part. Workers start at once. */
  readonly feed?: Feed | undefined;
  /** Called on this thread as each part ends, in any order. What it throws stops the job. */
  onPart(part: number, result: PartResult): void;
}

/** The longest that a thread computes before it looks at messages and signals. */
const TURN_MILLISECONDS = 2;

/** Spreads the parts of jobs over this thread and its workers. Each claims the next part when it is free. */
export class Pool {
  private readonly runner = new JobRunner(0);
  private readonly workers = new Map<number, Thread<ToWorker>>();
  private readonly open = new Map<number, { receive(end: PartEnd): void; abandon(error: Error): void }>();
  private nextId = 0;
  private turnEnds = 0;

  constructor(
    private readonly platform: Platform,
    readonly threads: number,
  ) {}

  /** Awaited between pieces of work on this thread, so that signals and messages get in. */
  async pause(): Promise<void> {
    this.turnEnds ||= performance.now() + TURN_MILLISECONDS;
    if (performance.now() < this.turnEnds) return;
    await this.platform.nextTurn();
    this.turnEnds = performance.now() + TURN_MILLISECONDS;
  }

  /** Starts the workers, which takes long enough to be worth doing ahead of need. */
  warm(): void {
    for (let thread = 1; thread < this.threads; thread++) {
      if (this.workers.has(thread)) continue;
      const worker = this.platform.startThread<ToWorker, FromWorker>("pool", {
        onMessage: ({ id, ends }) => {
          for (const end of ends) this.open.get(id)?.receive(end);
        },
        onExit: (error) => {
          this.workers.delete(thread);
          for (const job of this.open.values()) job.abandon(error);
        },
      });
      worker.keepAlive(this.open.size > 0);
      this.workers.set(thread, worker);
    }
  }

  /** Settles only once no thread is working on the job, so that its memory can be reused. */
  async run(job: Job, parts: number, { task, heavy, feed, onPart }: JobOptions): Promise<void> {
    const id = this.nextId++;
    const next = sharedCounter();
    let [expected, ended] = [parts, 0];
    let failure: { error: unknown } | undefined;
    let wake = () => {};
    const allEnded = new Promise<void>((resolve) => (wake = resolve));
    const stop = (error: unknown) => {
      if (failure) return;
      failure = { error };
      expected = Math.min(parts, Atomics.exchange(next, 0, parts));
      feed?.close();
    };
    const receive = (message: PartEnd) => {
      if (message.part !== undefined) ended++;
      try {
        if (!message.result) stop(message.error);
        else if (!failure) onPart(message.part as number, message.result);
      } catch (error) {
        stop(error);
      }
      if (ended >= expected) wake();
    };
    const abandon = (error: Error) => {
      stop(error);
      receive({ part: -1, error });
    };

    this.open.set(id, { receive, abandon });
    try {
      if (parts > 1 && (!task || task.address)) {
        if (heavy) this.warm();
        this.broadcast({ type: "job", id, job, parts, next, task: task?.address, isFed: feed !== undefined });
      }
      const preparing = preparation(job, task?.run);
      if (preparing) await preparing.catch(stop);
      let work: ((part: number) => PartResult) | undefined;
      while (Atomics.load(next, 0) < parts) {
        if (feed) await Promise.race([feed.idle().catch(stop), allEnded]);
        const part = Atomics.add(next, 0, 1);
        if (part >= parts) break;
        try {
          if (feed && job.type === "bands") await feed.ready(job.firstBand + part);
          work ??= this.runner.open(job, task?.run);
          receive({ part, result: work(part) });
        } catch (error) {
          receive({ part, error });
        }
        await this.pause();
      }
      if (ended < expected) await allEnded;
    } finally {
      this.open.delete(id);
      for (const worker of this.workers.values()) worker.keepAlive(this.open.size > 0);
    }
    if (failure) throw failure.error;
  }

  collectGarbage(): void {
    this.platform.collectGarbage();
    for (const worker of this.workers.values()) worker.send({ type: "collect" });
  }

  async close(): Promise<void> {
    const workers = [...this.workers.values()];
    this.workers.clear();
    await Promise.all(workers.map((worker) => worker.stop()));
  }

  private broadcast(message: JobMessage): void {
    for (const [thread, worker] of this.workers) {
      worker.send({ ...message, thread });
      worker.keepAlive(true);
    }
  }
}
