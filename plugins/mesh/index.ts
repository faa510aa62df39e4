export { default as obj } from "./obj/index.js";
