import { writeSync } from "node:fs";

/** Writes to standard output or error without the event loop. It waits for a slow reader, and ignores one that has left. */
export function writeNow(descriptor: 1 | 2, bytes: Uint8Array): undefined {
  for (let offset = 0; offset < bytes.length; ) {
    try {
      offset += writeSync(descriptor, bytes, offset);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
