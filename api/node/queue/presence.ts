// Who is there is told by keys that expire. CLIENT LIST would count other databases, and an ACL often denies it.
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { QUEUE_NAME } from "./connection.js";

export const WORKERS = { key: `bull:${QUEUE_NAME}:any-worker`, seconds: 6 };
export const batchPresence = (batch: string) => ({ key: `bull:${QUEUE_NAME}:alive:${batch}`, seconds: 60 });

export const announce = (redis: Redis, { key, seconds }: typeof WORKERS) => redis.set(key, "1", "EX", seconds);
export const isPresent = async (redis: Redis, { key }: typeof WORKERS) => (await redis.exists(key)) > 0;

export const jobId = (batch: string, index: number) => `batch-${batch}-${index}`;
const batchOf = (id: string) => /^batch-(.+)-\d+$/.exec(id)?.[1];

/** Removes the jobs of batches that have gone. BullMQ's `age` would, but only when some later job ends the same way. */
export async function removeOrphans(redis: Redis, queue: Queue): Promise<void> {
  const ids = await queue.getRanges(["waiting", "completed", "failed"], 0, -1);
  for (const batch of new Set(ids.map(batchOf))) {
    if (batch === undefined || (await isPresent(redis, batchPresence(batch)))) continue;
    await Promise.all(ids.filter((id) => batchOf(id) === batch).map((id) => queue.remove(id)));
  }
}
