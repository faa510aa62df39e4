export { default as constant } from "./constant.js";
export { default as image } from "./image.js";
