export { default as albedo } from "./albedo.js";
export { default as curvature } from "./curvature.js";
export { default as dilate } from "./dilate.js";
export { default as metallic } from "./metallic.js";
export { default as occlusion } from "./occlusion.js";
export { default as roughness } from "./roughness.js";
export { default as specular } from "./specular.js";
