// Finished strips wait in shared memory that is used again and again. Allocating each one, and copying it from its
// thread, would take a tenth of a large job's time.

import type { Size } from "texmill/sdk";

export interface BufferPool {
  readonly bytes: Uint8Array;
  /** 1 for each buffer that holds a strip. */
  readonly taken: Int32Array;
}

const LEAST_PIXELS = 1 << 22;
const BUFFERS = 32;
const BUFFER_BYTES = 640 << 10;

/** Nothing for a small image, or where memory cannot be shared, as in a page that is not cross-origin isolated. Each strip then has its own. */
export function createBufferPool({ width, height }: Size): BufferPool | undefined {
  if (width * height < LEAST_PIXELS || typeof SharedArrayBuffer === "undefined") return undefined;
  return {
    bytes: new Uint8Array(new SharedArrayBuffer(BUFFERS * BUFFER_BYTES)),
    taken: new Int32Array(new SharedArrayBuffer(4 * BUFFERS)),
  };
}

/** The lowest free buffer, so that few are ever touched. Nothing if all are taken, or too small. */
export function acquireBuffer({ bytes, taken }: BufferPool, length: number): Uint8Array | undefined {
  for (let index = 0; index < BUFFERS && length <= BUFFER_BYTES; index++) {
    if (Atomics.compareExchange(taken, index, 0, 1) === 0)
      return bytes.subarray(index * BUFFER_BYTES, (index + 1) * BUFFER_BYTES);
  }
  return undefined;
}

export function releaseBuffer({ taken }: BufferPool, chunk: Uint8Array): void {
  if (chunk.buffer instanceof SharedArrayBuffer) Atomics.store(taken, chunk.byteOffset / BUFFER_BYTES, 0);
}
