export { default as colorize } from "./colorize.js";
export { default as hydraulicErosion } from "./hydraulic-erosion.js";
export { default as slope } from "./slope.js";
export { default as thermalErosion } from "./thermal-erosion.js";
