// Draws the images in examples/samples. They are committed, so this runs only when they should change.
import { writeFileSync } from "node:fs";
import { createHost } from "texmill";
import { makeMap } from "texmill/testing";

const SIZE = 256;
const clamp = (value) => Math.max(0, Math.min(1, value));
const wrap = (index, count) => ((index % count) + count) % count;
const ease = (t) => t * t * (3 - 2 * t);
const mix = (a, b, t) => a + (b - a) * t;

function hash(x, y, seed) {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1) ^ Math.imul(seed + 1, 0x9e3779b1);
  for (const factor of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 15), factor);
  return (bits >>> 8) / 2 ** 24;
}

/** Tiling value noise around 0, with `cells` across in its coarsest octave. */
function grain(u, v, cells, seed, octaves = 4) {
  if (octaves === 0) return 0;
  const [x, y] = [Math.floor(u * cells), Math.floor(v * cells)];
  const row = (dy) =>
    mix(...[0, 1].map((dx) => hash(wrap(x + dx, cells), wrap(y + dy, cells), seed)), ease(u * cells - x));
  return mix(row(0), row(1), ease(v * cells - y)) - 0.5 + 0.55 * grain(u, v, 2 * cells, seed + 9, octaves - 1);
}

/** Cobblestones: the cells of a jittered grid, with rounded corners. */
function cobble(column, row) {
  const cells = 5;
  const [u, v] = [column / SIZE, row / SIZE];
  const [x, y] = [u * cells + 0.1 * grain(u, v, 8, 1), v * cells + 0.1 * grain(u, v, 8, 2)];
  const stones = Array.from({ length: 25 }, (_, index) => {
    const [i, j] = [Math.floor(x) + (index % 5) - 2, Math.floor(y) + Math.floor(index / 5) - 2];
    const random = (seed) => hash(wrap(i, cells), wrap(j, cells), seed);
    const [dx, dy] = [i + 0.1 + 0.8 * random(3) - x, j + 0.1 + 0.8 * random(4) - y];
    return { dx, dy, distance: dx * dx + dy * dy, random };
  });
  const [own, ...others] = stones.sort((a, b) => a.distance - b.distance);
  const toEdge = (other) => (other.distance - own.distance) / (2 * Math.hypot(other.dx - own.dx, other.dy - own.dy));
  const edge = -Math.log(others.reduce((sum, other) => sum + Math.exp(-16 * toEdge(other)), 0)) / 16;
  const dome = 1 - (1 - clamp((edge - 0.015) / 0.3)) ** 2.5;
  const height = 0.12 + dome * (0.55 + 0.15 * own.random(5) + 0.2 * grain(u, v, 12, 6)) + 0.035 * grain(u, v, 48, 7, 3);
  const shade = (0.75 + 0.4 * own.random(8)) * (1 + 0.3 * grain(u, v, 16, 9, 5)) * (0.7 + 0.3 * dome);
  const stone = [0.56, 0.55, 0.55].map(
    (grey, channel) => shade * mix(grey, [0.68, 0.54, 0.4][channel], own.random(10)),
  );
  const soil = [0.24, 0.21, 0.14].map((value) => value * (1 + grain(u, v, 64, 11, 2)));
  return {
    height: clamp(height),
    color: stone.map((value, channel) => clamp(mix(soil[channel], value, clamp(5 * dome)))),
  };
}

/** A flat-shaded shield at (x, y) in -1..1, or nothing outside it. */
function shield(x, y) {
  const inset = Math.min(
    y + 0.86 - 0.16 * Math.sin(Math.abs(x) * 2.6),
    1.3 - Math.hypot(Math.abs(x) + 0.58, Math.max(0, y + 0.25)),
  );
  if (inset < 0) return undefined;
  const boss = Math.hypot(x, y + 0.12);
  if (inset < 0.1 || boss < 0.15) return [0.93, 0.76, 0.33];
  if (inset < 0.125 || boss < 0.18) return [0.25, 0.18, 0.14];
  if (Math.min(Math.abs(x), Math.abs(y + 0.12)) < 0.07) return [0.85, 0.86, 0.88];
  return x * (y + 0.12) > 0 ? [0.72, 0.2, 0.2] : [0.2, 0.36, 0.66];
}

/** The shield in a square of `size` pixels, narrowed to `width`, with smooth edges. */
function sprite(column, row, size, width = 1) {
  const offsets = [0.125, 0.375, 0.625, 0.875];
  const hits = offsets
    .flatMap((dy) => offsets.map((dx) => shield(((2 * (column + dx)) / size - 1) / width, (2 * (row + dy)) / size - 1)))
    .filter(Boolean);
  return [
    ...[0, 1, 2].map((channel) => hits.reduce((sum, color) => sum + color[channel] / hits.length, 0)),
    hits.length / 16,
  ];
}

const SCAN_SIZE = 128;
const LIGHTS = [0, 1, 2, 3].map((quarter) =>
  [Math.cos((quarter * Math.PI) / 2), Math.sin((quarter * Math.PI) / 2), 1].map((part) => part * Math.SQRT1_2),
);

/** The cobblestones as a matte surface under one distant light. */
function photo(column, row, light) {
  const step = SIZE / SCAN_SIZE;
  const at = (dx, dy) => cobble(step * (column + dx), step * (row + dy));
  const relief = 0.04 * SCAN_SIZE;
  const normal = [at(-1, 0).height - at(1, 0).height, at(0, 1).height - at(0, -1).height, 2 / relief];
  const cosine = normal.reduce((sum, part, axis) => sum + part * light[axis], 0) / Math.hypot(...normal);
  const toLinear = (value) => ((value + 0.055) / 1.055) ** 2.4;
  const toSrgb = (value) => (value < 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
  return at(0, 0).color.map((value) => toSrgb(toLinear(value) * clamp(cosine)));
}

const photos = Object.fromEntries(
  LIGHTS.map((light, index) => [`scan-${index + 1}`, makeMap(SCAN_SIZE, SCAN_SIZE, (x, y) => photo(x, y, light))]),
);
const lines = LIGHTS.map((light, index) => `scan-${index + 1}.png ${light.map((part) => +part.toFixed(4)).join(" ")}`);
writeFileSync("examples/samples/scan.lp", `${[lines.length, ...lines].join("\n")}\n`);

const maps = {
  ...photos,
  height: makeMap(SIZE, SIZE, (x, y) => cobble(x, y).height, { kind: "height", tile: "xy" }),
  color: makeMap(SIZE, SIZE, (x, y) => cobble(x, y).color),
  sprite: makeMap(128, 128, (x, y) => sprite(x, y, 128)),
  sheet: makeMap(256, 64, (x, y) => sprite(x % 64, y, 64, [1, 0.75, 0.4, 0.75][x >> 6])),
};
const project = {
  maps: { normal: { plugin: "normal", inputs: { height: "height" }, props: { relief: "4%" } } },
  outputs: [...Object.keys(maps), "normal"].map((map) => ({
    map,
    path: `examples/samples/${map}.png`,
    bits: map === "height" ? 16 : 8,
    write: { compression: "small" },
  })),
};
const host = await createHost();
await host.run(project, { maps });
await host.shutdown();
