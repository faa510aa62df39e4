import type { Bits } from "../../sdk/description.js";
import type { Raster, Samples } from "../../sdk/maps.js";
import type { Arrival } from "./arrival.js";
import { bitsOf, samplesType } from "./samples.js";

const KEPT_BYTES = 256 << 20;
const KEPT_BUFFERS = 256;
const COLLECT_AFTER_BYTES = 128 << 20;

/**
 * The shared buffers that hold whole maps. They are reused because the first touch of a fresh one costs more
 * than most kernels, and counted because the garbage collector does not feel their weight.
 */
export class Store {
  private readonly holders = new WeakMap<ArrayBufferLike, number>();
  private readonly free: SharedArrayBuffer[] = [];
  private dropped = 0;
  /** The buffers that are still being decoded into. */
  readonly arrivals = new WeakMap<ArrayBufferLike, Arrival>();

  /** @param collect Asks every thread to collect its garbage. */
  constructor(private readonly collect: () => void) {}

  /** A buffer with one holder. */
  take(bytes: number, zeroed: boolean): SharedArrayBuffer {
    const index = this.free.findLastIndex((buffer) => buffer.byteLength === bytes);
    const [reused] = index < 0 ? [] : this.free.splice(index, 1);
    if (!reused) this.trim();
    else if (zeroed) new Uint8Array(reused).fill(0);
    const buffer = reused ?? new SharedArrayBuffer(bytes);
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
    if (holders === 1) this.free.push(buffer as SharedArrayBuffer);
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
      const { byteLength } = this.free.shift() as SharedArrayBuffer;
      kept -= byteLength;
      this.dropped += byteLength;
    }
    if (this.dropped < COLLECT_AFTER_BYTES) return;
    this.dropped = 0;
    this.collect();
  }
}

/** The buffers that one run holds. */
export class Lease {
  private readonly held = new Set<ArrayBufferLike>();

  private readonly arriving: Promise<void>[] = [];

  constructor(private readonly store: Store) {}

  holds(buffer: ArrayBufferLike): boolean {
    return this.held.has(buffer);
  }

  /** Marks a buffer as being decoded into. One whose decoding fails stays marked, and so is never reused. */
  expect(buffer: ArrayBufferLike, arrival: Arrival): void {
    this.store.arrivals.set(buffer, arrival);
    this.arriving.push(arrival.whole);
    arrival.whole.then(
      () => this.store.arrivals.delete(buffer),
      () => {},
    );
  }

  /** Waits for all decoding, and throws if any failed. */
  async settle(): Promise<void> {
    await Promise.all(this.arriving.splice(0));
  }

  samples(bits: Bits, length: number, zeroed = false): Samples {
    const buffer = this.store.take((length * bits) / 8, zeroed);
    this.held.add(buffer);
    return new (samplesType(bits))(buffer);
  }

  floats(length: number, zeroed = false): Float32Array {
    return this.samples(32, length, zeroed) as Float32Array;
  }

  /** Keeps a buffer that another holds from being reused under this run. */
  hold(buffer: ArrayBufferLike): void {
    if (!this.held.has(buffer)) this.store.hold(buffer);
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
    if (!this.store.arrivals.has(buffer) && this.held.delete(buffer)) this.store.release(buffer);
  }

  /** Leaves its buffers to the garbage collector, for when something may still write to them. */
  abandon(): void {
    for (const buffer of this.held) this.store.forget(buffer);
    this.held.clear();
    this.store.trim();
  }

  close(): void {
    this.keepOnly(new Set());
    this.store.trim();
  }
}
