export { assertClose, makeMap, pixelAt } from "./arrays.js";
export { checkLaws, type Law, type LawOptions } from "./laws.js";
export { type RunPluginOptions, runPlugin } from "./run-plugin.js";
