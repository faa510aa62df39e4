export { adlerSums } from "./adler.as";
export { swapBytes } from "./bytes.as";
export { firstFreeAddress, inflate, output, position, state } from "./inflate.as";
export { unfilter } from "./unfilter.as";
