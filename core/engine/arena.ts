import { alignToCacheLine } from "./program.js";

const PAGE = 65536;
/** One page short of 4 GiB, so that every byte has an index in a typed array. */
const MOST_PAGES = 65535;

/** A phone may refuse to reserve the whole range of addresses. */
function reserve(maximum: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 16, maximum, shared: true });
  } catch (error) {
    if (maximum < 1024) throw error;
    return reserve(maximum >> 1);
  }
}

/** The WebAssembly memory that all threads share: their scratch rows, and maps that are read at any position. */
export class Arena {
  readonly memory = reserve(MOST_PAGES);
  /** Blocks in use, by rising address. There are few, so the first gap that fits is found by a walk. */
  private readonly blocks: { start: number; end: number }[] = [];

  allocate(bytes: number): number {
    const size = alignToCacheLine(Math.max(bytes, 1));
    let [start, index] = [0, 0];
    for (const block of this.blocks) {
      if (block.start - start >= size) break;
      [start, index] = [block.end, index + 1];
    }
    const pages = Math.ceil((start + size) / PAGE);
    if (pages > MOST_PAGES) {
      throw new RangeError(
        "The maps that one step reads at computed positions must fit in 4 GiB as floats. " +
          "Work at a smaller size, or on one channel at a time.",
      );
    }
    const missing = pages - this.memory.buffer.byteLength / PAGE;
    if (missing > 0) this.memory.grow(missing);
    this.blocks.splice(index, 0, { start, end: start + size });
    return start;
  }

  free(address: number): void {
    this.blocks.splice(
      this.blocks.findIndex(({ start }) => start === address),
      1,
    );
  }
}
