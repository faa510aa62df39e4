import type { Decoding } from "./decoding.js";
import type { Program } from "./program.js";

/** Keeps the bands of a job in step with the decoding of the rasters that they read. */
export class Feed {
  private readonly decodings: readonly Decoding[];
  private readonly reach: number;
  private readonly ended = new Set<number>();
  /** The first band that has not ended. */
  private oldest = 0;

  /** @param isLast Whether nothing will read these rasters afterwards. */
  constructor(
    { decodings, reach }: Pick<Program, "decodings" | "reach">,
    private readonly bandRows: number,
    threads: number,
    isLast: boolean,
  ) {
    [this.decodings, this.reach] = [decodings, reach];
    if (!isLast || reach === Infinity) this.close();
    else for (const decoding of decodings) decoding.holdOnly(2 * (threads + 1) * bandRows + 2 * reach);
  }

  /** Waits until decoding has nothing to do on this thread, since all others wait for that. */
  idle(): Promise<unknown> {
    return Promise.all(this.decodings.map((decoding) => decoding.until()));
  }

  ready(band: number): Promise<unknown> {
    const rows = this.reach === Infinity ? undefined : (band + 1) * this.bandRows + this.reach;
    return Promise.all(this.decodings.map((decoding) => decoding.until(rows)));
  }

  end(band: number): void {
    this.ended.add(band);
    while (this.ended.delete(this.oldest)) this.oldest++;
    for (const decoding of this.decodings) decoding.dropBefore(this.oldest * this.bandRows - this.reach);
  }

  close(): void {
    for (const decoding of this.decodings) void decoding.release();
  }
}
