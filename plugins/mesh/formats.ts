export { default as fbx } from "./fbx/index.js";
export { default as gltf } from "./gltf/index.js";
export { default as obj } from "./obj/index.js";
export { default as ply } from "./ply/index.js";
export { default as stl } from "./stl/index.js";
