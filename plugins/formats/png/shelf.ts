// Finished strips wait in shared memory that is used again and again. Allocating each one, and copying it from its
// thread, would take a tenth of a large job's time.

export interface Shelf {
  readonly bytes: Uint8Array;
  /** 1 for each slot that holds a strip. */
  readonly taken: Int32Array;
}

const SLOTS = 32;
const SLOT_BYTES = 640 << 10;

export const createShelf = (): Shelf => ({
  bytes: new Uint8Array(new SharedArrayBuffer(SLOTS * SLOT_BYTES)),
  taken: new Int32Array(new SharedArrayBuffer(4 * SLOTS)),
});

/** The lowest free slot, so that few are ever touched. Nothing if all are taken, or too small. */
export function takeSlot({ bytes, taken }: Shelf, length: number): Uint8Array | undefined {
  for (let slot = 0; slot < SLOTS && length <= SLOT_BYTES; slot++) {
    if (Atomics.compareExchange(taken, slot, 0, 1) === 0)
      return bytes.subarray(slot * SLOT_BYTES, (slot + 1) * SLOT_BYTES);
  }
  return undefined;
}

export function freeSlot({ taken }: Shelf, chunk: Uint8Array): void {
  if (chunk.buffer instanceof SharedArrayBuffer) Atomics.store(taken, chunk.byteOffset / SLOT_BYTES, 0);
}
