import { bakeCommand, saveBalls } from "../baking.js";
import { measure } from "../kit.js";

export const title = "a 2048x2048 normal map, baked from an OBJ of ten million triangles without normals";

export function run() {
  saveBalls(10_000_000, { positionsOnly: true });
  const { seconds, megabytes } = measure(bakeCommand("normal", 2048));
  return [`${seconds.toFixed(1)} s, in ${megabytes} MB`];
}
