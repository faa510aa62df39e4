export { serveQueue } from "./consumer.js";
export { runOnQueue } from "./producer.js";
