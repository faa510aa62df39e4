import { raceBlender } from "../baking.js";

export const title = "a 2048x2048 normal map, baked from an OBJ of a million triangles";

export const run = () => raceBlender({ result: "normal", size: 2048, tolerance: 1 });
