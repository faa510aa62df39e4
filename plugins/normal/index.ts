export { default as blendNormal } from "./blend-normal.js";
export { default as convertNormal } from "./convert-normal.js";
export { default as dudv } from "./dudv.js";
export { default as normal } from "./normal.js";
export { default as normalStrength } from "./normal-strength.js";
