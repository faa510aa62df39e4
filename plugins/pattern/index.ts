export { default as distance } from "./distance.js";
export { default as heightBlend } from "./height-blend.js";
export { default as islands } from "./islands.js";
export { default as palette } from "./palette.js";
export { default as scatter } from "./scatter.js";
export { default as shape } from "./shape.js";
export { default as slopeBlur } from "./slope-blur.js";
