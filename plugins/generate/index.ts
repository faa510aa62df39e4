export { default as bricks } from "./bricks.js";
export { default as expression } from "./expression.js";
export { default as gradient } from "./gradient.js";
export { default as grid } from "./grid.js";
export { default as noise } from "./noise.js";
