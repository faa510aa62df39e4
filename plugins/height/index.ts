export { default as height } from "./height.js";
