export { default as blur } from "./blur.js";
