export { default as lightScan } from "./light-scan.js";
