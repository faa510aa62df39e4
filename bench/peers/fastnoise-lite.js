// Six octaves of Perlin noise, 8 cells across 4096 pixels, as a 16-bit raw height, on all cores. Argument: the target.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import FastNoiseLite from "fastnoise-lite";

const SIDE = 4096;

function fill({ values, first, step }) {
  const noise = new FastNoiseLite();
  noise.SetNoiseType(FastNoiseLite.NoiseType.Perlin);
  noise.SetFractalType(FastNoiseLite.FractalType.FBm);
  noise.SetFractalOctaves(6);
  noise.SetFrequency(8 / SIDE);
  for (let y = first; y < SIDE; y += step)
    for (let x = 0; x < SIDE; x++) values[y * SIDE + x] = 32768 + 32767 * noise.GetNoise(x + 0.5, y + 0.5);
}

if (isMainThread) {
  const [values, step] = [new Uint16Array(new SharedArrayBuffer(2 * SIDE * SIDE)), availableParallelism()];
  const start = (first) => once(new Worker(new URL(import.meta.url), { workerData: { values, first, step } }), "exit");
  await Promise.all(Array.from({ length: step }, (_, first) => start(first)));
  writeFileSync(process.argv[2], values);
} else fill(workerData);
