// A bounding volume hierarchy of four children a node. It is written here for SIMD, and for all threads to share one tree:
// three-mesh-bvh has neither.
export { build } from "./build.as";
export { hemisphere } from "./hemisphere.as";
export { open } from "./layout.as";
export { nearest } from "./nearest.as";
