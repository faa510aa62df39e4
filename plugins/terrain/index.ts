export { default as colorize } from "./colorize.js";
export { default as hillshade } from "./hillshade.js";
export { default as slope } from "./slope.js";
