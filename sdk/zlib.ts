// The `imports` of package.json choose the platform's form.
import { zlib as platformZlib } from "#zlib";
import type { Zlib } from "./zlib-types.js";

/** Inflate, deflate and CRC-32 for file formats, in Node and in browsers. */
export const zlib: Zlib = platformZlib;
