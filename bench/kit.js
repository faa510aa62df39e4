import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { PNG } from "pngjs";
import { createHost } from "texmill";

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const RUNS = 5;

export const MAIN_JOB = "normal relief=100 convert-normal to=directx --bits 8 -o ours.png";

export const sample = (name) => inRepository(`examples/samples/${name}.png`);
export const peerScript = (name) => inRepository(`bench/peers/${name}`);

/** The built command with these words. */
export const texmill = (words) => [process.execPath, inRepository("dist/cli.cjs"), ...words.split(" ")];

/** Thrown by a case whose peer is not installed. */
export class MissingPeer extends Error {}

/** The command that runs one of the OpenCV scripts. */
export function opencv(script, ...args) {
  const python = ["python3", "/usr/bin/python3", "python"].find(
    (name) => spawnSync(name, ["-c", "import cv2"]).status === 0,
  );
  if (!python) throw new MissingPeer("OpenCV for Python is not installed (Debian: python3-opencv)");
  return [python, peerScript(script), ...args];
}

/** The wall time of a whole process. */
export function seconds([command, ...args]) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${command} failed: ${error ?? stderr}`);
  return (performance.now() - start) / 1000;
}

/** The wall time and peak memory of one of texmill's commands. */
export function measure([node, ...args]) {
  const time = seconds([node, "--require", inRepository("bench/report-memory.cjs"), ...args]);
  return { seconds: time, megabytes: Math.round(Number(readFileSync("peak", "utf8")) / 1024) };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs two commands in turn, after one round to warm the caches, and words the median ratio of their times and its range. */
export function race(peerName, peer, ours, runs = RUNS) {
  const rounds = Array.from({ length: runs + 1 }, () => [seconds(peer), seconds(ours)]).slice(1);
  const [theirs, mine] = [0, 1].map((side) => median(rounds.map((round) => round[side])).toFixed(2));
  const ratios = rounds.map(([a, b]) => a / b);
  const [middle, low, high] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((each) => each.toFixed(2));
  return `${middle}x ${peerName}, from ${low} to ${high} (${theirs} s against ${mine} s)`;
}

/** The command that runs one of the Node scripts. */
export const nodePeer = (script, ...args) => [process.execPath, peerScript(script), ...args];

/** Compiles one of the C++ programs, and gives its command. `packages` are Debian's. */
export function nativePeer(source, flags, packages) {
  const program = `./${source.replace(".cpp", "")}`;
  if (spawnSync("g++", ["-std=c++17", peerScript(source), ...flags.split(" "), "-o", program]).status !== 0)
    throw new MissingPeer(`${source} does not compile (Debian: g++ ${packages})`);
  return program;
}

/** Gives the lines of `run`, or says which peer is missing, so that a case can go on to its others. */
export async function unlessMissing(run) {
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof MissingPeer)) throw error;
    return [`skipped: ${error.message}`];
  }
}

/** The lines of `run` for two unlike 16-bit surfaces, since what a codec costs depends on what it is given. */
export async function onBothHeights(size, run) {
  const lines = [];
  for (const [name, make] of Object.entries({ rough: fractalHeight, smooth: smoothHeight }))
    lines.push(...(await run(await make(size))).map((line) => `${name}: ${line}`));
  return lines;
}

/** Ten octaves of tiling Perlin noise. */
async function smoothHeight(size) {
  const host = await createHost();
  const maps = { height: { plugin: "noise", props: { size, frequency: 4, octaves: 10, tile: "xy" } } };
  const { width, height, channels, data } = (await host.compute({ maps }, ["height"], { bits: 16 })).height;
  await host.shutdown();
  return { width, height, channels, data: Uint16Array.from(data) };
}

/** A tiling 16-bit fractal surface by midpoint displacement. `size` is a power of two. */
export function fractalHeight(size, seed = 1) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  };
  const data = new Uint16Array(size * size).fill(32768);
  const at = (x, y) => data[(y % size) * size + (x % size)];
  for (let step = size / 8, swing = 9000; step >= 1; step /= 2, swing *= 0.62) {
    for (let y = 0; y < size; y += step) {
      for (let x = 0; x < size; x += step) {
        const [dx, dy] = [x & step, y & step];
        if (dx || dy)
          data[y * size + x] =
            (at(x - dx, y - dy) + at(x + dx, y - dy) + at(x - dx, y + dy) + at(x + dx, y + dy)) / 4 + swing * random();
      }
    }
  }
  return { width: size, height: size, channels: 1, data };
}

/** Writes a height with pngjs and zlib's usual level, so that texmill does not read its own encoder's work. */
export function saveHeight(path, { width, height, data }) {
  const options = {
    bitDepth: 16,
    colorType: 0,
    inputColorType: 0,
    inputHasAlpha: false,
    filterType: 4,
    deflateLevel: 6,
    deflateStrategy: 0,
  };
  writeFileSync(path, PNG.sync.write({ width, height, data: Buffer.from(data.buffer) }, options));
}

/** Fills a folder with small heights, and writes job.json, which does the main job for each. */
export function saveLibrary(folder, count) {
  mkdirSync(folder);
  for (let index = 0; index < count; index++) {
    if (index < 256) saveHeight(`${folder}/${index}.png`, fractalHeight(256, index + 1));
    else copyFileSync(`${folder}/${index % 256}.png`, `${folder}/${index}.png`);
  }
  const maps = {
    height: { plugin: "image", props: { path: "${source}" } },
    normal: { plugin: "normal", inputs: { height: "height" }, props: { relief: 100 } },
    directx: { plugin: "convert-normal", inputs: { normal: "normal" }, props: { to: "directx" } },
  };
  writeFileSync("job.json", JSON.stringify({ maps, outputs: [{ map: "directx", path: "${name}.png", bits: 8 }] }));
}

/** Throws unless two images agree to `tolerance` of the full range, apart from `margin` pixels at each border. */
export async function assertSameImage(ours, theirs, tolerance, margin) {
  const host = await createHost();
  const image = (path) => ({ plugin: "image", props: { path } });
  const { a, b } = await host.compute({ maps: { a: image(ours), b: image(theirs) } }, ["a", "b"]);
  await host.shutdown();
  if (a.data.length !== b.data.length) throw new Error(`${ours} and ${theirs} differ in size.`);
  for (let y = margin; y < a.height - margin; y++) {
    for (let index = (y * a.width + margin) * a.channels; index < ((y + 1) * a.width - margin) * a.channels; index++) {
      if (!(Math.abs(a.data[index] - b.data[index]) <= tolerance))
        throw new Error(`${ours} and ${theirs} differ in row ${y}.`);
    }
  }
}
