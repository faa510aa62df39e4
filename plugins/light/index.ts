export { default as hillshade } from "./hillshade.js";
export { default as lit } from "./lit.js";
