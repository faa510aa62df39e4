export { default as bake } from "./bake/index.js";
export { default as obj } from "./obj/index.js";
