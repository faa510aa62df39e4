// What the baking cases share: a bumpy ball, its plain form, and the race with Blender.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, writeSync } from "node:fs";
import sharp from "sharp";
import { MissingPeer, peerScript, race, texmill } from "./kit.js";

/** In the ball's radii. */
const [DISTANCE, REACH] = [0.1, 0.8];
const ROUNDS = 3;

const plain = () => 1;
const bumpy = (x, y, z) =>
  1 +
  0.06 * Math.sin(19 * x) * Math.sin(17 * y + 1) * Math.sin(21 * z + 2) +
  0.008 * Math.sin(71 * x + 3) * Math.sin(67 * y) * Math.sin(73 * z + 1);

function pointAt(radius, u, v) {
  const [ring, turn] = [Math.sin(Math.PI * v), 2 * Math.PI * u];
  const direction = [ring * Math.sin(turn), -Math.cos(Math.PI * v), ring * Math.cos(turn)];
  const length = radius(...direction);
  return direction.map((part) => part * length);
}

function normalAt(radius, u, v) {
  const step = 1e-5;
  const offPole = Math.min(Math.max(v, step), 1 - 2 * step);
  const here = pointAt(radius, u, offPole);
  const [east, north] = [pointAt(radius, u + step, offPole), pointAt(radius, u, offPole + step)].map((point) =>
    point.map((part, axis) => part - here[axis]),
  );
  const normal = [1, 2, 3].map((at) => east[at % 3] * north[(at + 1) % 3] - east[(at + 1) % 3] * north[at % 3]);
  return normal.map((part) => part / Math.hypot(...normal));
}

/** An OBJ of twice `rows` × `columns` triangles, less one for each column at each pole. Its UVs fill the square. */
function saveBall(path, radius, rows, columns, { positionsOnly = false } = {}) {
  const file = openSync(path, "w");
  const writeRows = (down, across, textAt) => {
    for (let row = 0; row < down; row++)
      writeSync(file, Array.from({ length: across }, (_, column) => textAt(row, column)).join(""));
  };
  const writeVertices = (key, valuesAt) =>
    writeRows(rows + 1, columns + 1, (row, column) => {
      const values = valuesAt(column / columns, row / rows);
      return `${key} ${values.map((value) => value.toFixed(6)).join(" ")}\n`;
    });
  writeVertices("v", (u, v) => pointAt(radius, u, v));
  if (!positionsOnly) {
    writeVertices("vt", (u, v) => [u, v]);
    writeVertices("vn", (u, v) => normalAt(radius, u, v));
  }
  const face = (...corners) => `f ${corners.map((at) => (positionsOnly ? at : `${at}/${at}/${at}`)).join(" ")}\n`;
  writeSync(file, "s 1\n");
  writeRows(rows, columns, (row, column) => {
    const [below, above] = [row, row + 1].map((each) => each * (columns + 1) + column + 1);
    return (row > 0 ? face(below, below + 1, above + 1) : "") + (row < rows - 1 ? face(below, above + 1, above) : "");
  });
  closeSync(file);
}

/** Writes low.obj, and high.obj with that many triangles. */
export function saveBalls(triangles, options) {
  const rows = Math.round(Math.sqrt(triangles / 4));
  saveBall("low.obj", plain, 32, 64);
  saveBall("high.obj", bumpy, rows + 1, 2 * rows, options);
}

export const bakeCommand = (result, size, rays = 1) =>
  texmill(
    `apply bake.${result} low=low.obj high=high.obj size=${size} samples=1 rays=${rays} distance=${DISTANCE} reach=${REACH} --bits 8 -o ours.png`,
  );

/** In steps of 255. The rows of the poles' triangles are left out, since half of each is padding. */
async function meanDifference(...paths) {
  const [a, b] = await Promise.all(
    paths.map((path) => sharp(path).toColorspace("srgb").removeAlpha().raw().toBuffer()),
  );
  if (a.length !== b.length) throw new Error(`${paths.join(" and ")} differ in size.`);
  const margin = a.length / 32;
  let sum = 0;
  for (let at = margin; at < a.length - margin; at++) sum += Math.abs(a[at] - b[at]);
  return sum / (a.length - 2 * margin);
}

/** Bakes from a million triangles. It throws if the images differ by more than `tolerance` steps of 255 on average. */
export async function raceBlender({ result, size, rays = 1, tolerance }) {
  if (spawnSync("blender", ["--version"]).status !== 0)
    throw new MissingPeer("Blender is not installed (Debian: blender)");
  saveBalls(1_000_000);
  const blender = ["blender", "--background", "--factory-startup", "--python-exit-code", "1"];
  const script = ["--python", peerScript("blender_bake.py"), "--", result, size, rays, DISTANCE, REACH].map(String);
  const speed = race("Blender", [...blender, ...script], bakeCommand(result, size, rays), ROUNDS);
  const difference = await meanDifference("ours.png", "peer.png");
  const verdict = `the images differ by ${difference.toFixed(2)} of 255 on average`;
  if (!(difference <= tolerance)) throw new Error(`Too unlike: ${verdict}.`);
  return [speed, verdict];
}
