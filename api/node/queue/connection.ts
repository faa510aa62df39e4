import { isIP } from "node:net";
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

/** A `%` that starts no escape can only be meant as it stands. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** ioredis takes a scheme in capitals for plain text, and sends no server name, so it is told each part. */
export function addressOf(url: string) {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.hostname || !["redis:", "rediss:"].includes(parsed.protocol)) {
    throw invalid("--queue must be a URL such as redis://host:6379, with any password percent-encoded.");
  }
  const { protocol, host, hostname, pathname, search, username, password, searchParams } = parsed;
  const servername = isIP(hostname.replace(/^\[|\]$/g, "")) ? undefined : hostname;
  const options = {
    username: unescaped(username) || searchParams.get("username") || undefined,
    password: unescaped(password) || searchParams.get("password") || process.env.TEXMILL_QUEUE_PASSWORD || undefined,
    ...(protocol === "rediss:" && { tls: { servername } }),
  };
  return { where: `${protocol}//${host}${pathname}`, search, options };
}

/** Connects to Redis, or fails within seconds. Once connected, it reconnects by itself. `where` is safe to print. */
export async function connect(url: string) {
  const { where, search, options } = addressOf(url);
  const { Redis, Queue, Worker } = await loadLibraries();
  const connection = new Redis(where + search, { ...options, lazyConnect: true, maxRetriesPerRequest: null });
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
