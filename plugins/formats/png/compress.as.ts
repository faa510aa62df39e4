export { adlerSums } from "./adler.as";
export { swapBytes } from "./bytes.as";
export { measureFlatness } from "./counts.as";
export { filterStrip } from "./filter.as";
export { deflateLiterals, firstFreeAddress } from "./huffman.as";
