export { default as height } from "./height.js";
export { default as heightFromNormal } from "./height-from-normal.js";
export { default as heightFromPhoto } from "./height-from-photo.js";
export { default as heightFromSprite } from "./height-from-sprite.js";
export { default as materialFromPhoto } from "./photo/index.js";
