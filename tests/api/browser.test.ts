import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { assertClose } from "texmill/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { parseChain } from "../../cli/chain.js";
import { browserPath, openPage } from "../support/browser.js";
import { describeWith } from "../support/needs.js";
import { exec } from "../support/packed.js";
import { ISOLATED, serve } from "../support/site.js";
import { root, testHost } from "../support/workspace.js";

const samples = join(root, "examples/samples");
const files = Object.fromEntries(readdirSync(samples).map((name) => [name, readFileSync(join(samples, name))]));
const inBase64 = (all) =>
  Object.fromEntries(Object.entries(all).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]));

/** Gives the page `call(method, ...args)`, which works on the samples and gives contents in base64. */
const APP = `import { createHost } from "texmill";
const host = createHost({ threads: 3 });
window.call = async (method, ...args) => {
  const report = await (await host)[method](...args.slice(0, -1), { ...args.at(-1), files: window.files });
  const contents = Object.entries(report.contents).map(([name, bytes]) => [name, bytes.toBase64()]);
  return { ...report, contents: Object.fromEntries(contents) };
};`;

describeWith(browserPath, "Chromium", () => {
  const folder = mkdtempSync(join(tmpdir(), "texmill-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const html = (script) => `<!doctype html><input type="file"><img><script type="module" src="./${script}"></script>`;
  const buildApp = async (name, sources) => {
    mkdirSync(join(folder, name, "node_modules"), { recursive: true });
    symlinkSync(root, join(folder, name, "node_modules/texmill"), "junction");
    for (const [file, text] of Object.entries(sources)) writeFileSync(join(folder, name, file), text);
    const { stderr } = await exec(
      process.execPath,
      [join(root, "node_modules/vite/bin/vite.js"), "build"],
      join(folder, name),
    );
    expect(stderr).not.toMatch(/externalized|doesn't exist at build time/);
    return join(folder, name, "dist");
  };
  const app = join(folder, "app/dist");
  beforeAll(() => buildApp("app", { "index.html": html("app.js"), "app.js": APP }));

  const open = async (headers) => {
    const [page, { url, sent }, workers] = [await openPage(), await serve(app, headers), []];
    page.on("worker", (worker) => workers.push(worker));
    await page.goto(url);
    await page.evaluate((given) => {
      window.files = Object.fromEntries(
        Object.entries(given).map(([name, text]) => [name, Uint8Array.fromBase64(text)]),
      );
    }, inBase64(files));
    return { sent, workers, call: (...args) => page.evaluate((all) => window.call(...all), args) };
  };
  const decode = async (host, name, bytes) =>
    (
      await host.compute({ maps: { a: { plugin: "image", props: { path: name } } } }, ["a"], {
        files: { [name]: bytes },
      })
    ).a;
  const expectSamePixels = async (host, call, source, steps, options) => {
    const [{ contents }, wanted] = [
      await call("apply", source, steps, options),
      await host.apply(source, steps, { ...options, files }),
    ];
    const { output } = options;
    const [got, own] = [
      await decode(host, output, Buffer.from(contents[output], "base64")),
      await decode(host, output, wanted.contents[output]),
    ];
    if (!Buffer.from(got.data.buffer).equals(Buffer.from(own.data.buffer))) assertClose(got, own, 0);
  };

  test("every plugin's example gives Node's pixels on a page with no shared memory", async () => {
    const [host, { call, workers }] = [await testHost(), await open()];
    const plugins = await host.plugins();
    for (const { example } of plugins) {
      const words = example.match(/(?:[^\s"]|"[^"]*")+/g).map((word) => word.replaceAll('"', ""));
      const { source, steps } = await parseChain(words, plugins, () => host.formats());
      await expectSamePixels(host, call, source, steps, { output: "a.png", bits: 16 }).catch((error) =>
        Promise.reject(new Error(`${example}: ${error.message}`)),
      );
    }
    expect(workers).toEqual([]);
  }, 400_000);

  test.each([
    ["isolated", ISOLATED, 2],
    ["isolated, but forbidding workers", { ...ISOLATED, "content-security-policy": "worker-src 'none'" }, undefined],
  ])("a page that is %s does the main job, in a small download", async (_, headers, threads) => {
    const [host, { call, sent, workers }] = [await testHost(), await open(headers)];
    const steps = [{ plugin: "resize", props: { size: 1024 } }, { plugin: "blur" }, { plugin: "normal" }];
    for (let round = 0; round < 2; round++)
      await expectSamePixels(host, call, "height.png", steps, { output: "n.png" });
    if (threads) expect(workers).toHaveLength(threads);
    expect(sent.bytes).toBeLessThan(250_000);
  });

  test("make gives Node's report and project, and formats load on demand", async () => {
    const [host, { call }] = [await testHost(), await open()];
    const options = { engine: "gltf", outDir: "out" };
    const [got, { contents, ...wanted }] = [
      await call("make", ["color.png"], options),
      await host.make(["color.png"], { ...options, files }),
    ];
    expect(got).toMatchObject(JSON.parse(JSON.stringify(wanted)));
    expect(got.contents["out/color.texmill.json"]).toBe(inBase64(contents)["out/color.texmill.json"]);
    for (const extension of ["tif", "exr", "tga", "bmp", "dds", "ktx2", "webp"])
      await expectSamePixels(host, call, "color.png", [], { output: `a.${extension}` });
  });

  test("an isolated page encodes UASTC on its threads", async () => {
    const [host, { call, workers }] = [await testHost(), await open(ISOLATED)];
    const steps = [{ plugin: "resize", props: { size: 512 } }];
    await expectSamePixels(host, call, "height.png", steps, { output: "a.ktx2", bits: 8, write: { effort: 0 } });
    // Each of the two threads has started its second worker, which has the encoder's task.
    expect(workers).toHaveLength(4);
  });

  test("the manual's page works, with the host in a worker", async () => {
    const manual = readFileSync(join(root, "docs/library.md"), "utf8");
    const sources = [...manual.matchAll(/^```ts\n(\/\/ (page\S*\.ts)\n.*?)^```/gms)].map(([, code, name]) => [
      name,
      code,
    ]);
    const { url } = await serve(
      await buildApp("manual", { "index.html": html("page.ts"), ...Object.fromEntries(sources) }),
      ISOLATED,
    );
    const page = await openPage();
    await page.goto(url);
    await page.setInputFiles("input", join(samples, "height.png"));
    await page.waitForFunction(() => document.querySelector("img").naturalWidth === 256);
  });
});
