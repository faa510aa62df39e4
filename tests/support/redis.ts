import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { expect, onTestFinished, vi } from "vitest";
import { findProgram } from "./needs.js";

export const PASSWORD = "s3cret-word";
export const redisPath = findProgram("redis-server");

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

export async function startRedis(...more) {
  const port = await freePort();
  const child = spawn(redisPath, [
    "--bind",
    "127.0.0.1",
    "--port",
    `${port}`,
    "--save",
    "",
    "--requirepass",
    PASSWORD,
    ...more,
  ]);
  let log = "";
  child.stdout.on("data", (text) => (log += text));
  await vi.waitFor(() => expect(log).toContain("Ready to accept"), 60_000);
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  const connection = new Redis(url, { maxRetriesPerRequest: null });
  onTestFinished(() => {
    connection.disconnect();
    child.kill("SIGKILL");
  });
  return { url, port, connection, queue: new Queue("texmill", { connection }) };
}
