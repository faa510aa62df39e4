import type { Raster } from "texmill/sdk";

/** Reads a raster's samples in 0..1 for the detectors, which look at a bounded number of pixels whatever its size. */
export class Pixels {
  readonly width: number;
  readonly height: number;
  readonly colors: number;
  readonly hasAlpha: boolean;
  private readonly scale: number;

  constructor(private readonly raster: Raster) {
    const { width, height, channels, data } = raster;
    [this.width, this.height, this.colors, this.hasAlpha] = [width, height, channels > 2 ? 3 : 1, channels % 2 === 0];
    this.scale = data instanceof Float32Array ? 1 : 1 / (256 ** data.BYTES_PER_ELEMENT - 1);
  }

  at(x: number, y: number, channel: number): number {
    return (this.raster.data[(y * this.width + x) * this.raster.channels + channel] as number) * this.scale;
  }

  alphaAt(x: number, y: number): number {
    return this.hasAlpha ? this.at(x, y, this.colors) : 1;
  }

  /** Visits up to `most` squares of `size` pixels, by their top left corners. */
  visit(most: number, size: number, visitor: (x: number, y: number) => void): void {
    const [columns, rows] = [this.width - size + 1, this.height - size + 1];
    if (columns < 1 || rows < 1) return;
    if (columns * rows <= most) {
      for (let index = 0; index < columns * rows; index++) visitor(index % columns, Math.floor(index / columns));
      return;
    }
    // Roberts' R2 sequence is even like a grid, but falls into step with no pattern of tiles or JPEG blocks.
    for (let index = 0; index < most; index++) {
      visitor(
        Math.floor(((index * 0.7548776662466927) % 1) * columns),
        Math.floor(((index * 0.5698402909980532) % 1) * rows),
      );
    }
  }
}
