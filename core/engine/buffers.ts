import type { Bits } from "../../sdk/description.js";
import type { Raster, Samples } from "../../sdk/maps.js";
import { bitsOf, samplesType } from "../base/samples.js";
import { sharedBuffer } from "../base/shared-memory.js";
import type { Decoding } from "./decoding.js";

const KEPT_BYTES = 256 << 20;
const KEPT_BUFFERS = 256;
/** How many times larger than a plane its buffer may be. */
const LOOSENESS = 2;
const COLLECT_AFTER_BYTES = 128 << 20;

/** V8 fills shared memory one element at a time, so the widest are the quickest. */
function clear(buffer: ArrayBufferLike, bytes: number): void {
  const words = new Float64Array(buffer, 0, Math.floor(bytes / 8)).fill(0);
  new Uint8Array(buffer, words.byteLength, bytes % 8).fill(0);
}

/**
 * The shared buffers that hold whole maps. They are reused because the first touch of a fresh one costs more
 * than most kernels, and counted because the garbage collector does not feel their weight.
 */
export class BufferPool {
  private readonly holders = new WeakMap<ArrayBufferLike, number>();
  private readonly free: ArrayBufferLike[] = [];
  private dropped = 0;
  /** The buffers that are still being decoded into. */
  readonly decodings = new WeakMap<ArrayBufferLike, Decoding>();

  /** @param collect Asks every thread to collect its garbage. */
  constructor(private readonly collect: () => void) {}

  /** The smallest free buffer of `bytes` up to `most`, or else a new one of `bytes`. It has one holder. */
  take(bytes: number, zeroed: boolean, most = bytes): ArrayBufferLike {
    const sizes = this.free.map(({ byteLength }) =>
      byteLength >= bytes && byteLength <= most ? byteLength : Infinity,
    );
    const best = Math.min(...sizes);
    const [reused] = best < Infinity ? this.free.splice(sizes.lastIndexOf(best), 1) : [];
    if (!reused) this.trim();
    else if (zeroed) clear(reused, bytes);
    const buffer = reused ?? sharedBuffer(bytes);
    this.holders.set(buffer, 1);
    return buffer;
  }

  hold(buffer: ArrayBufferLike): void {
    const holders = this.holders.get(buffer);
    if (holders) this.holders.set(buffer, holders + 1);
  }

  release(buffer: ArrayBufferLike): void {
    const holders = this.holders.get(buffer);
    if (!holders) return;
    this.holders.set(buffer, holders - 1);
    if (holders === 1) this.free.push(buffer);
  }

  /** Gives a buffer up without reusing it. */
  forget(buffer: ArrayBufferLike): void {
    this.holders.delete(buffer);
    this.dropped += buffer.byteLength;
  }

  /** Lets go of the oldest free buffers, down to what is worth keeping. */
  trim(): void {
    let kept = this.free.reduce((sum, buffer) => sum + buffer.byteLength, 0);
    while (kept > KEPT_BYTES || this.free.length > KEPT_BUFFERS) {
      const { byteLength } = this.free.shift() as ArrayBufferLike;
      kept -= byteLength;
      this.dropped += byteLength;
    }
    if (this.dropped < COLLECT_AFTER_BYTES) return;
    this.dropped = 0;
    this.collect();
  }
}

/** Takes buffers from the pool for one run, and gives them back. */
export class Allocator {
  private readonly held = new Set<ArrayBufferLike>();

  private readonly pending: Decoding[] = [];

  /** @param isLoose Whether a plane may be the start of a larger buffer. An outside plugin may take it to be all of one. */
  constructor(
    private readonly pool: BufferPool,
    private readonly isLoose = false,
  ) {}

  holds(buffer: ArrayBufferLike): boolean {
    return this.held.has(buffer);
  }

  /** Marks a buffer as being decoded into. One whose decoding fails stays marked, and so is never reused. */
  expect(buffer: ArrayBufferLike, decoding: Decoding): void {
    this.pool.decodings.set(buffer, decoding);
    this.pending.push(decoding);
    decoding.whole.then(
      () => this.pool.decodings.delete(buffer),
      () => {},
    );
  }

  /** Waits for all decoding, and throws if any failed. */
  async settle(): Promise<void> {
    await Promise.all(this.pending.splice(0).map((decoding) => decoding.release()));
  }

  samples(bits: Bits, length: number, zeroed = false, looseness = 1): Samples {
    const bytes = (length * bits) / 8;
    const buffer = this.pool.take(bytes, zeroed, looseness * bytes);
    this.held.add(buffer);
    return new (samplesType(bits))(buffer, 0, length);
  }

  floats(length: number, zeroed = false): Float32Array {
    return this.samples(32, length, zeroed, this.isLoose ? LOOSENESS : 1) as Float32Array;
  }

  /** Keeps a buffer that another holds from being reused under this run. */
  hold(buffer: ArrayBufferLike): void {
    if (!this.held.has(buffer)) this.pool.hold(buffer);
    this.held.add(buffer);
  }

  /** The raster itself if this run allocated it, and otherwise a copy that threads can share. */
  adopt({ width, height, channels, data }: Raster): Raster {
    if (this.held.has(data.buffer)) return { width, height, channels, data };
    const copy = this.samples(bitsOf(data), data.length);
    copy.set(data);
    return { width, height, channels, data: copy };
  }

  /** Gives back every buffer but those still in use. */
  keepOnly(live: ReadonlySet<ArrayBufferLike>): void {
    for (const buffer of this.held) if (!live.has(buffer)) this.release(buffer);
  }

  release(buffer: ArrayBufferLike): void {
    if (!this.pool.decodings.has(buffer) && this.held.delete(buffer)) this.pool.release(buffer);
  }

  /** Leaves its buffers to the garbage collector, for when something may still write to them. */
  abandon(): void {
    for (const buffer of this.held) this.pool.forget(buffer);
    this.held.clear();
    this.pool.trim();
  }

  close(): void {
    this.keepOnly(new Set());
    this.pool.trim();
  }
}
