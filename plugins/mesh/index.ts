export { default as bake } from "./bake/index.js";
export * from "./formats.js";
