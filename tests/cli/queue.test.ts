import { once } from "node:events";
import { existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { BATCH, batchProject, library, probePlugin } from "../support/library.js";
import { describeWith } from "../support/needs.js";
import { randomRaster } from "../support/random.js";
import { freePort, PASSWORD, redisPath, startRedis } from "../support/redis.js";
import { workspace } from "../support/workspace.js";

const WAIT = { timeout: 60_000, interval: 20 };

test.each(["worker --root .", BATCH])("%s fails soon without Redis, and never prints the password", async (words) => {
  const { texmill } = await library(1);
  const { code, stdout, stderr } = await texmill(
    `${words} --json --verbose --queue redis://me:${PASSWORD}@127.0.0.1:${await freePort()}`,
  );
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Redis at redis:\/\/127\.0\.0\.1:\d+ cannot be reached/)]);
  expect(stdout + stderr + (await texmill(`${words} --queue x --qeue=redis://:${PASSWORD}@host`)).stderr).not.toContain(
    PASSWORD,
  );
});

test("a scheme in capitals still means TLS, which names the server", async () => {
  const received = [];
  const listener = createServer((socket) => socket.once("data", (bytes) => received.push(bytes) && socket.destroy()));
  await once(listener.listen(0, "localhost"), "listening");
  onTestFinished(() => void listener.close());
  await (await workspace()).texmill(
    `worker --root . --queue REDISS://:${PASSWORD}@localhost:${listener.address().port}`,
  );
  const handshake = 0x16;
  expect([received[0][0], received[0].includes("localhost"), received[0].includes(PASSWORD)]).toEqual([
    handshake,
    true,
    false,
  ]);
});

describeWith(redisPath, "redis-server", () => {
  test("a batch waits for a worker, and then reports as a local run does", async () => {
    const { url, queue } = await startRedis();
    const { start, write, report, path, read, folder } = await library(6);
    write("in/1/bad.png", "not an image");
    const local = await report(BATCH);
    const bytes = read("out/1/t3_n.png");
    rmSync(path("out"), { recursive: true });

    const batch = start(`${BATCH} --json --queue ${url}`);
    await vi.waitFor(() => expect(batch.printed.stderr).toContain("No worker is connected"), WAIT);
    const worker = (await workspace()).start(["worker", "--queue", url, "--root", folder]);
    const { code, stdout } = await batch.done;
    expect([code, JSON.parse(stdout)]).toEqual([1, local]);
    expect(read("out/1/t3_n.png").equals(bytes)).toBe(true);
    expect((await report(`${BATCH} --queue ${url}`)).outputs.map(({ status }) => status)).toEqual(
      Array(6).fill("unchanged"),
    );
    expect([worker.printed.stderr.match(/bad\.png/g).length, await queue.getJobCountByTypes()]).toEqual([2, 0]);
    expect(worker.printed.stderr + batch.printed.stderr).not.toContain(PASSWORD);
  });

  test.each(["SIGKILL", "SIGINT"])("the job of a worker that gets %s goes to another", async (signal) => {
    const { url } = await startRedis();
    const { start, write, path, list } = await library(4);
    write("probe.ts", probePlugin('if (process.env.HANG) { log("stuck"); for (;;) throwIfCancelled(); }'));
    write("job.json", batchProject("probe", { plugins: ["probe.ts"] }));
    const words = `worker --root . --plugin probe.ts --queue ${url}`;
    const [doomed, batch] = [start(words, { env: { ...process.env, HANG: "1" } }), start(`${BATCH} --queue ${url}`)];
    await vi.waitFor(() => expect(existsSync(path("log"))).toBe(true), WAIT);
    doomed.child.kill(signal);
    start(words);
    expect([(await batch.done).code, list("out/0"), list("out/1")]).toEqual([
      0,
      ["t0_n.png", "t2_n.png"],
      ["t1_n.png", "t3_n.png"],
    ]);
  });

  test("a file that kills each worker fails, and those that ran beside it do not", async () => {
    const { url } = await startRedis();
    const { start, write, saveImage, list } = await library(1);
    await saveImage("in/0/deadly.png", randomRaster(3, 3, 1, 8));
    const [die, wait] = ['process.kill(process.pid, "SIGKILL")', "await new Promise((done) => setTimeout(done, 1500))"];
    write("probe.ts", probePlugin(`if (output.width === 3) ${die}; ${wait}`));
    write("job.json", batchProject("probe", { plugins: ["probe.ts"] }));
    const batch = start(`${BATCH} --json --queue ${url}`).done;
    const work = () => start(`worker --root . --threads 2 --plugin probe.ts --queue ${url}`).done;
    while (!(await Promise.race([batch, work().then(() => undefined)])));
    const { errors } = JSON.parse((await batch).stdout);
    expect([errors, list("out/0")]).toEqual([
      [{ file: "in/0/deadly.png", message: expect.stringContaining("has died") }],
      ["t0_n.png"],
    ]);
  });

  test("a user without CLIENT serves, with a password from the environment or with a %, and other databases do not count", async () => {
    const { port } = await startRedis("--user", "art", "on", ">50%off", "~bull:*", "+@all", "-client");
    const { start } = await library(1);
    const env = { ...process.env, TEXMILL_QUEUE_PASSWORD: "50%off" };
    const other = start(`worker --root . --queue redis://art@127.0.0.1:${port}/1`, { env });
    await vi.waitFor(() => expect(other.printed.stderr).toContain("Taking jobs"), WAIT);
    const batch = start(`${BATCH} --queue REDIS://art:50%off@127.0.0.1:${port}/2`);
    await vi.waitFor(() => expect(batch.printed.stderr).toContain("No worker is connected"), WAIT);
    start(`worker --root . --queue redis://art:50%25off@127.0.0.1:${port}/2`);
    expect((await batch.done).code).toBe(0);
  });

  test("a worker that may not take jobs says so, and not that it does", async () => {
    const { port } = await startRedis("--user", "art", "on", ">word", "~bull:*", "+@all", "-@scripting");
    const { code, stderr } = await (await workspace()).texmill(
      `worker --root . --queue redis://art:word@127.0.0.1:${port}`,
    );
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: .*refused a request: NOPERM/)]);
  });

  test("the jobs of a killed batch are removed once its key has expired", async () => {
    const { url, queue, connection } = await startRedis();
    const { start } = await library(3);
    const batch = start(`${BATCH} --queue ${url}`);
    await vi.waitFor(async () => expect(await queue.getWaitingCount()).toBe(3), WAIT);
    batch.child.kill("SIGKILL");
    await batch.done;
    const [key] = await connection.keys("bull:texmill:alive:*");
    expect(await connection.ttl(key)).toBeGreaterThan(0);
    await connection.del(key);
    start(`worker --root . --queue ${url}`);
    await vi.waitFor(async () => expect(await queue.getJobCountByTypes()).toBe(0), WAIT);
  });

  test.each(["SIGINT", "SIGHUP"])("%s withdraws a batch", async (signal) => {
    const { url, queue } = await startRedis();
    const batch = (await library(5)).start(`${BATCH} --queue ${url}`);
    await vi.waitFor(async () => expect(await queue.getWaitingCount()).toBe(5), WAIT);
    batch.child.kill(signal);
    expect([(await batch.done).code, await queue.getJobCountByTypes()]).toEqual([130, 0]);
  });

  test("a worker stays under its root, and loads no code that a job names", async () => {
    const { url, queue } = await startRedis();
    const [{ start, write, path, read }, outside] = [await library(1), await workspace()];
    outside.write("secret.png", read("in/0/t0.png"));
    outside.write("job.json", batchProject());
    symlinkSync(outside.folder, path("link"));
    mkdirSync(path("trap"));
    symlinkSync(outside.folder, path("trap/.texmill"));
    write("probe.ts", `${probePlugin("")}\nlog("loaded");`);
    write("code.json", batchProject("probe", { plugins: ["probe.ts"] }));
    write("escape.json", { ...batchProject(), outputs: [{ map: "made", path: outside.path("n.png") }] });
    start(`worker --root . --queue ${url}`);

    const sound = {
      version: manifest.version,
      project: "job.json",
      source: "in/0/t0.png",
      outDir: "out",
      stateFolder: "out",
      params: {},
      force: false,
    };
    const errorOf = async (change) => {
      const { id } = await queue.add("source", { ...sound, ...change });
      await vi.waitFor(async () => expect((await queue.getJob(id)).finishedOn).toBeTruthy(), WAIT);
      const { returnvalue, failedReason } = await queue.getJob(id);
      return returnvalue?.errors[0]?.message ?? failedReason;
    };
    expect(await errorOf({})).toBeUndefined();
    const escapes = [
      { source: "link/secret.png" },
      { source: outside.path("secret.png") },
      { project: "link/job.json" },
      { project: "escape.json" },
    ];
    for (const change of [...escapes, { outDir: "link/new" }, { outDir: ".." }, { stateFolder: "trap" }])
      expect(await errorOf(change)).toMatch(/lies outside/);
    expect(await errorOf({ project: "code.json" })).toMatch(/There is no plugin "probe"/);
    expect(await errorOf({ source: 7 })).toMatch(/not a texmill job/);
    expect([outside.list(), existsSync(path("log"))]).toEqual([["job.json", "secret.png"], false]);
  });
});
