export { default as convertNormal } from "./convert-normal.js";
export { default as normal } from "./normal.js";
