export { default as png } from "./png/index.js";
