// Every built-in plugin and format.
export * from "./adjust/index.js";
export * from "./formats/index.js";
export * from "./generate/index.js";
export * from "./height/index.js";
export * from "./light/index.js";
export * from "./material/index.js";
export * from "./mesh/index.js";
export * from "./normal/index.js";
export * from "./pattern/index.js";
export * from "./scan/index.js";
export * from "./source/index.js";
export * from "./terrain/index.js";
