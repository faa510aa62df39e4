export { default as hgt } from "./hgt.js";
export { default as png } from "./png/index.js";
export { default as raw } from "./raw.js";
export { default as avif } from "./sharp/avif.js";
export { default as gif } from "./sharp/gif.js";
export { default as jpeg } from "./sharp/jpeg.js";
export { default as webp } from "./sharp/webp.js";
export { default as tiff } from "./tiff/index.js";
