import { raceBlender } from "../baking.js";

export const title = "1024x1024 occlusion at 64 rays, baked from an OBJ of a million triangles";

// The noise of 64 rays alone makes the images differ by about 4.
export const run = () => raceBlender({ result: "occlusion", size: 1024, rays: 64, tolerance: 6 });
