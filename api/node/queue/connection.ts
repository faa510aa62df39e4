import { failed, invalid, messageOf } from "../../../core/base/errors.js";

export const QUEUE_NAME = "texmill";
const CONNECT_MILLISECONDS = 4000;

/** The queue's libraries are optional, and are loaded only here. */
async function loadLibraries() {
  try {
    return { ...(await import("bullmq")), Redis: (await import("ioredis")).Redis };
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw failed(
      "A queue needs the optional packages bullmq and ioredis. Install texmill again without --omit=optional.",
    );
  }
}

/** Connects to Redis, or fails within seconds. Once connected, it reconnects by itself. `where` is safe to print. */
export async function connect(url: string) {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.hostname || !["redis:", "rediss:"].includes(parsed.protocol)) {
    throw invalid("--queue must be a URL such as redis://host:6379, with any password percent-encoded.");
  }
  const where = `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
  const { Redis, Queue, Worker } = await loadLibraries();
  const connection = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  const refusal = new Promise<never>((_, reject) => {
    connection.on("error", reject);
    setTimeout(reject, CONNECT_MILLISECONDS, new Error("It did not answer")).unref();
  });
  try {
    await Promise.race([refusal, connection.connect().then(() => connection.ping())]);
  } catch (error) {
    connection.disconnect();
    const cause = error instanceof AggregateError ? error.errors[0] : error;
    throw failed(
      `Redis at ${where} cannot be reached. ${messageOf(cause)} Check that it is running, and the address and password.`,
    );
  }
  return { connection, where, Queue, Worker };
}
