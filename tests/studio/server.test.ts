import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { request as httpRequest } from "node:http";
import { join } from "node:path";
import { assertClose, makeMap } from "texmill/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { chain, geotiff, UTM } from "../plugins/terrain/geotiff.js";
import { startStudio } from "../support/browser.js";
import { probePlugin } from "../support/library.js";
import { png, zip } from "../support/sets.js";
import { root, workspace } from "../support/workspace.js";

const project = (maps = {}, more = {}) =>
  JSON.stringify({
    maps: {
      height: { plugin: "image", props: { path: "h.png" } },
      normal: { plugin: "normal", inputs: { height: "height" }, props: { relief: 100 } },
      ...maps,
    },
    outputs: [{ map: "normal", path: "n.png" }],
    ...more,
  });

/** A studio on work/job.json, with the page's own client talking to it. */
async function studio(text = project()) {
  const space = await workspace();
  await space.saveImage(
    "work/h.png",
    makeMap(256, 128, (x) => x / 255),
    { bits: 16 },
  );
  for (const name of ["named.png", "private.png"]) space.write(name, space.read("work/h.png"));
  space.write("work/job.json", text);
  const url = new URL((await startStudio(space, "work/job.json")).url);
  const realFetch = fetch;
  vi.stubGlobal("location", url).stubGlobal("fetch", (path, options) => realFetch(new URL(path, url), options));
  onTestFinished(() => void vi.unstubAllGlobals());
  const api = await import("../../studio/page/api.js");
  const preview = async (request) => {
    const events = [];
    for await (const event of api.preview({ text, bits: 32, ...request }, AbortSignal.timeout(60_000)))
      events.push(event);
    return {
      ...events[0],
      events,
      maps: Object.fromEntries(events.flatMap(({ id, map, scale }) => (id ? [[id, { ...map, scale }]] : []))),
    };
  };
  const status = (path, headers, method = "POST") =>
    new Promise((resolve, reject) => {
      const all = { "x-texmill-token": url.searchParams.get("token"), ...headers };
      httpRequest({ host: url.hostname, port: url.port, path, method, headers: all }, (response) =>
        resolve(response.resume().statusCode),
      )
        .on("error", reject)
        .end(method === "POST" ? "{}" : undefined);
    });
  return { ...space, ...api, preview, status };
}

test("only its own page, with the token, is answered", async () => {
  const { status } = await studio();
  expect(await status("/api/session", {})).toBe(200);
  expect(await status("/api/session", { "x-texmill-token": "guess" })).toBe(401);
  expect(await status("/api/session", { host: "other.example" })).toBe(403);
  expect(await status("/api/session", { origin: "http://other.example" })).toBe(403);
  expect(await status("/api/save", {})).toBe(400);
  expect(await status("/api/upload?name=a.png", { "content-length": 2 ** 30 })).toBe(413);
  for (const path of ["/../index.js", "/%2e%2e/job.json", "/job.json", "/api/session"])
    expect(await status(path, {}, "GET")).toBe(404);
});

test("a reduced preview scales lengths to match, and a wrong map does not stop the others", async () => {
  const { preview, saveImage } = await studio();
  await saveImage(
    "work/h.png",
    makeMap(2048, 64, (x) => x / 2047),
    { bits: 16 },
  );
  const broken = {
    loose: { plugin: "blur" },
    failing: { plugin: "expression", inputs: { a: "height" }, props: { code: "sqrt(a - 2)" } },
  };
  const { maps, problems, descriptions, events } = await preview({
    text: project(broken),
    maps: ["loose", "failing", "normal"],
    maxSide: 64,
  });
  expect([problems, descriptions.normal.width]).toMatchObject([[{ map: "loose", line: 1 }], 2048]);
  expect(events.filter(({ type }) => type === "error")).toMatchObject([{ problem: { map: "failing" } }]);
  expect(maps).toMatchObject({ normal: { width: 64, height: 2, scale: 1 / 32 } });
  const slope = 100 / 2047;
  assertClose(maps.normal, [0.5 - (0.5 * slope) / Math.hypot(slope, 1), 0.5, 0.5 + 0.5 / Math.hypot(slope, 1)], 1e-4);
});

test("a reduced preview keeps true slopes", async () => {
  const { preview, upload } = await studio();
  const source = await upload(new File([geotiff((x) => 6 * x, UTM)], "dem.tif"));
  const text = JSON.stringify(chain(source, ["slope", { relief: "auto", unit: "percent" }]));
  const { made } = (await preview({ text, maps: ["made"], maxSide: 4 })).maps;
  expect(made.width).toBe(4);
  assertClose(made, 20, 1e-4);
});

test("nothing outside the folder is read or written, but the sources that the file names", async () => {
  const outside = (path) => project({ other: { plugin: "image", props: { path } } });
  const { preview, call, upload, path, list } = await studio(outside("../named.png"));
  symlinkSync(path("."), path("work/link"));
  expect((await preview({ maps: ["other"] })).maps.other.width).toBe(256);
  for (const source of ["../private.png", "link/private.png", path("private.png")]) {
    expect(await preview({ text: outside(source), maps: ["other"] })).toMatchObject({
      maps: {},
      problems: [{ message: expect.stringContaining("lies outside") }],
    });
    await expect(call("start", { source })).rejects.toThrow(/lies outside/);
    await expect(call("save", { text: outside(source), overwrite: true })).rejects.toThrow(/lies outside/);
  }
  for (const target of ["../out.png", "link/out.png", "../named.png"]) {
    await expect(call("export", { text: project({}, { outputs: [{ map: "normal", path: target }] }) })).rejects.toThrow(
      /lies outside/,
    );
  }
  expect([await upload(new File(["a"], "../../h.png")), await upload(new File(["a"], "h.png"))]).toEqual([
    "h-2.png",
    "h-2.png",
  ]);
  expect([list(), (await call("files", {})).images]).toEqual([
    ["named.png", "private.png", "work"],
    ["h-2.png", "h.png"],
  ]);
});

test("the page cannot make the server load code, and the file on disk can", async () => {
  const { preview, call, upload, write, path, serverEvents } = await studio();
  write("work/probe.ts", `${probePlugin("")}\nlog("loaded");`);
  const text = project({ probed: { plugin: "probe", inputs: { height: "height" } } }, { plugins: ["probe.ts"] });
  expect((await preview({ text, maps: ["probed"] })).problems[0].message).toMatch(/no plugin "probe"/);
  await expect(call("export", { text })).rejects.toThrow(/no plugin "probe"/);
  await expect(call("save", { text, overwrite: true })).rejects.toThrow(/Plugins are code/);
  await expect(upload(new File(["code"], "probe.ts"))).rejects.toThrow(/not named as an image/);
  expect(existsSync(path("work/log"))).toBe(false);

  const events = serverEvents(AbortSignal.timeout(60_000));
  const first = events.next();
  await call("session", {});
  write("work/job.json", text);
  expect((await first).value).toMatchObject({ type: "project", saved: { text } });
  expect((await preview({ text, maps: ["probed"] })).maps.probed.width).toBe(256);
  write("work/probe.ts", probePlugin("inputs.height.channel(0).fill(1)"));
  expect((await events.next()).value).toEqual({ type: "files" });
  assertClose((await preview({ text, maps: ["probed"] })).maps.probed, 1);
});

test("a save never overwrites another program's change unasked", async () => {
  const { call, write, read } = await studio();
  const { revision } = (await call("session", {})).saved;
  const saved = await call("save", { text: `// mine\n${project()}`, revision });
  write("work/job.json", `// theirs\n${project()}`);
  await expect(call("save", { text: project(), revision: saved.revision })).rejects.toMatchObject({ status: 409 });
  expect(String(read("work/job.json"))).toContain("theirs");
  await call("save", { text: project(), revision: saved.revision, overwrite: true });
  expect(String(read("work/job.json"))).toBe(project());
});

test("a new project goes to a file of its own, and leaves the open one alone", async () => {
  const { call, read } = await studio();
  const text = `// new\n${project()}`;
  expect((await call("save", { text, name: "../rock" })).file).toBe("rock.texmill.json");
  await expect(call("save", { text, name: "rock" })).rejects.toMatchObject({ status: 409 });
  expect([String(read("work/job.json")), (await call("session", {})).saved.file]).toEqual([
    project(),
    "rock.texmill.json",
  ]);
});

test("every example starts, takes another engine, and has nothing wrong", async () => {
  const { call, preview } = await studio();
  for (const { id } of (await call("session", {})).examples) {
    let { text, name } = await call("start", { example: id });
    for (const engine of ["unity-urp", "unreal"]) ({ text } = await call("engine", { text, name, engine }));
    const { problems, descriptions } = await preview({ text, maps: [] });
    expect([problems, descriptions.normal.coords, descriptions.mask, text]).toEqual([
      [],
      "directx",
      undefined,
      expect.stringMatching(/"out\/T_\w+_ORM.png"/),
    ]);
  }
});

test("an export after previews has the bytes of texmill run", async () => {
  const { call, preview, upload, texmill, read } = await studio();
  const source = await upload(new File([readFileSync(join(root, "examples/samples/color.png"))], "wall.png"));
  const { text, from } = await call("start", { source, engine: "gltf" });
  for (const maxSide of [64, undefined]) await preview({ text, maps: ["normal", "orm"], maxSide, bits: 8 });
  const { outputs, files } = await call("export", { text });
  expect([from, outputs.length, files]).toEqual(["photo", 4, ["out/wall.gltf"]]);
  await call("save", { text, overwrite: true });
  await texmill("run work/job.json --out-dir again");
  for (const { path } of outputs) expect(read(`work/${path}`).equals(read(`again/${path}`))).toBe(true);
});

test("a project is a plugin at the page's word, unless it leads to code", async () => {
  const { call, preview, upload, write, path } = await studio();
  write("work/probe.ts", `${probePlugin("")}\nlog("loaded");`);
  const inner = (more = {}) => project({}, more);
  write("work/wrapper.texmill.json", inner({ plugins: ["probe.ts"] }));
  const using = (name) => project({ used: { plugin: name } }, { plugins: [`${name}.texmill.json`] });

  await upload(new File([inner()], "bumps.texmill.json"));
  const { plugins } = await call("session", { text: using("bumps") });
  expect(plugins.map(({ id }) => id)).toContain("bumps");
  expect((await preview({ text: using("bumps"), maps: ["used"] })).maps.used.kind).toBe("normal");
  await call("save", { text: using("bumps"), overwrite: true });

  expect((await preview({ text: using("wrapper"), maps: ["used"] })).problems[0].message).toMatch(/is code/);
  for (const refused of [
    () => call("save", { text: using("wrapper"), overwrite: true }),
    () => call("start", { source: "wrapper.texmill.json" }),
    () => upload(new File([inner({ plugins: ["probe.ts"] })], "late.texmill.json")),
  ])
    await expect(refused()).rejects.toThrow(/Plugins are code/);
  expect(existsSync(path("work/log"))).toBe(false);
});

test("a set, a zip, a scan and a pair of meshes export what make writes", async () => {
  const { call, host, write, read, list, path } = await studio();
  const sample = (name) => readFileSync(join(root, "examples/samples", name));
  const set = {
    "rock_color.png": png((x, y) => [200, 8 * x, 8 * y], 32),
    "rock_height.png": png((x, y) => [4 * x + 3 * y], 32),
    "rock_ao.png": png((x) => [255 - 9 * x], 16),
    "rock_gloss.png": png((x, y) => [(x * y) % 256], 32),
    "rock_x.png": png((_, y) => [8 * y], 32),
  };
  for (const [name, bytes] of Object.entries(set)) write(`work/rock/${name}`, bytes);
  write("work/rock.zip", zip(set));
  for (const name of ["scan.lp", ...[1, 2, 3, 4].map((n) => `scan-${n}.png`)])
    write(`work/shots/${name}`, sample(name));
  for (const name of ["crate-low.obj", "crate-high.obj"]) write(`work/pair/${name}`, sample(name));

  const metallic = { "rock_x.png": "metallic" };
  const cases = [
    [{ source: "rock", roles: { "rock/rock_x.png": "metallic" } }, "unity-urp", "rock", { roles: metallic }],
    [{ source: "rock.zip" }, "godot", "rock.zip", {}],
    [{ source: "shots" }, "phaser", "shots/scan.lp", {}],
    [{ source: "pair" }, "gltf", "pair/crate-low.obj", { high: path("work/pair/crate-high.obj"), size: 32 }],
  ];
  const roles = [];
  for (const [origin, engine, source, options] of cases) {
    const started = await call("start", { ...origin, engine: "unreal" });
    roles.push(
      started.roles
        .map(({ role }) => role)
        .sort()
        .join(" "),
    );
    const small = started.text.replace('"size": 2048', '"size": 32');
    const { text } = await call("engine", { text: small, name: started.name, engine });
    const { outputs, files } = await call("export", { text });
    await host.make([path(`work/${source}`)], { ...options, engine, outDir: path(engine) });
    const made = list(engine).filter((name) => !name.endsWith(".texmill.json"));
    expect([...outputs.map(({ path }) => path), ...files].sort()).toEqual(made.map((name) => `out/${name}`));
    // Unity's ids come from the folder that the files are in.
    for (const name of made.filter((name) => !name.endsWith(".meta")))
      expect(read(`work/out/${name}`).equals(read(`${engine}/${name}`)), name).toBe(true);
  }
  expect(roles).toEqual([
    "basecolor height metallic occlusion smoothness",
    "basecolor height none occlusion smoothness",
    "lights scan scan scan scan",
    "high low",
  ]);
});

test("a zip with a project and one that it uses as a node opens the former", async () => {
  const { call, write } = await studio();
  const json = (value) => Buffer.from(JSON.stringify(value));
  const inner = { maps: { land: { plugin: "noise", props: { size: 8 } } }, outputs: [{ map: "land" }] };
  const outer = { plugins: ["a.texmill.json"], maps: { node: { plugin: "a" } } };
  write("work/both.zip", zip({ "a.texmill.json": json(inner), "b.texmill.json": json(outer) }));
  const { name, text } = await call("start", { source: "both.zip" });
  expect([name, JSON.parse(text).plugins]).toEqual(["b", ["both.zip/a.texmill.json"]]);
});
