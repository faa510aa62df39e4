export const COMPRESSIONS = ["bc1", "bc3", "bc4", "bc5", "bc7", "none"] as const;
export type Compression = (typeof COMPRESSIONS)[number];

/** What `auto` stands for. */
export const usualCompression = (isNormal: boolean, channels: number): Compression =>
  isNormal ? "bc5" : channels === 1 ? "bc4" : channels === 3 ? "bc1" : "bc3";

export const blockBytes = (compression: Compression) => (compression === "bc1" || compression === "bc4" ? 8 : 16);
