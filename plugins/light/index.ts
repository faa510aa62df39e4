export { default as lit } from "./lit.js";
