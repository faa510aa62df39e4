import type { Kind, Space } from "../../sdk/description.js";

/** The kinds that each kind of input reads. Those that differ from its own are read by their stored values. */
const READABLE: Readonly<Record<Kind, readonly Kind[]>> = {
  height: ["height", "data", "color"],
  color: ["color", "data", "height"],
  normal: ["normal", "data"],
  data: ["data", "height", "color", "normal"],
};

export const canRead = (wanted: Kind, given: Kind): boolean => READABLE[wanted].includes(given);

/** Files of integers hold sRGB, and files of floats linear light. */
export const usualSpace = (bits: number): Space => (bits === 32 ? "linear" : "srgb");

/** How many cells a sprite sheet has each way. */
export interface Grid {
  readonly columns: number;
  readonly rows: number;
}
