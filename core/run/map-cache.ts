import type { Problem } from "../base/errors.js";
import type { BufferPool } from "../engine/buffers.js";
import { buffersOf } from "../engine/field.js";
import type { MapValue } from "../maps/value.js";

/** A map, and what was said while it and the maps before it were made. */
export interface CachedMap {
  readonly map: MapValue;
  readonly messages: readonly { readonly level: "warn" | "note"; readonly problem: Problem }[];
}

const MOST_BYTES = 1 << 30;
const MOST_MAPS = 1024;

/** Keeps recent maps by their keys, so that a change recomputes only what lies downstream of it. */
export class MapCache {
  /** The least recently used comes first. */
  private readonly entries = new Map<string, CachedMap & { readonly buffers: readonly ArrayBufferLike[] }>();
  private bytes = 0;

  constructor(
    private readonly pool: BufferPool,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  get(key: string): CachedMap | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry;
  }

  /** Gives up every map. Their buffers are never reused here, so another thread may keep them. */
  handOver(): [string, CachedMap][] {
    const entries = [...this.entries];
    for (const [, { buffers }] of entries) for (const buffer of buffers) this.pool.forget(buffer);
    this.entries.clear();
    this.bytes = 0;
    return entries;
  }

  set(key: string, cached: CachedMap): void {
    if (this.entries.has(key)) return;
    const buffers = [...buffersOf([cached.map.field])];
    for (const buffer of buffers) this.pool.hold(buffer);
    this.entries.set(key, { ...cached, buffers });
    this.bytes += sizeOf(buffers);
    for (const [oldest, entry] of this.entries) {
      if (this.bytes <= this.mostBytes && this.entries.size <= MOST_MAPS) break;
      this.entries.delete(oldest);
      this.bytes -= sizeOf(entry.buffers);
      for (const buffer of entry.buffers) this.pool.release(buffer);
    }
  }
}

const sizeOf = (buffers: readonly ArrayBufferLike[]) => buffers.reduce((sum, { byteLength }) => sum + byteLength, 0);
