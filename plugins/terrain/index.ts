export { default as colorize } from "./colorize.js";
export { default as slope } from "./slope.js";
