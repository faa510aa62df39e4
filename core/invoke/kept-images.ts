import type { Raster } from "../../sdk/maps.js";
import type { Allocator, BufferPool } from "../engine/buffers.js";

export interface Decoded {
  readonly raster: Raster;
  readonly warnings: readonly string[];
}

/** Names the requests that read the same files. All but the last keep what they decode, for those that follow. */
export interface Series {
  readonly id: number;
  readonly isLast?: boolean;
}

/** One request's use of the kept images. */
export interface ImageKeeper {
  take(key: string): Decoded | undefined;
  /** Only where a later request may want it. */
  readonly keep: ((key: string, decoded: Decoded) => void) | undefined;
}

const MOST_BYTES = 256 << 20;

/** The decoded images of the latest series of requests. */
export class KeptImages {
  private readonly images = new Map<string, Decoded>();
  private series: number | undefined;
  private bytes = 0;

  constructor(private readonly pool: BufferPool) {}

  open({ id, isLast }: Series, allocator: Allocator): ImageKeeper {
    if (id !== this.series) this.clear();
    this.series = id;
    const keep = (key: string, decoded: Decoded) => {
      const { buffer } = decoded.raster.data;
      if (id !== this.series || this.images.has(key) || this.bytes + buffer.byteLength > MOST_BYTES) return;
      this.pool.hold(buffer);
      this.images.set(key, decoded);
      this.bytes += buffer.byteLength;
    };
    const take = (key: string) => {
      const decoded = id === this.series ? this.images.get(key) : undefined;
      if (decoded) allocator.hold(decoded.raster.data.buffer);
      if (decoded && isLast && this.images.delete(key)) this.pool.release(decoded.raster.data.buffer);
      return decoded;
    };
    return { take, keep: isLast ? undefined : keep };
  }

  clear(): void {
    for (const { raster } of this.images.values()) this.pool.release(raster.data.buffer);
    this.images.clear();
    this.bytes = 0;
  }
}
