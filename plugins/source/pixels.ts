import type { Raster } from "texmill/sdk";

const LOSSY_FORMATS = ["jpeg", "webp", "avif", "dds"];
const ALPHA_SAMPLES = 1024;

/** Reads a raster's samples in 0..1 for the detectors, which look at a bounded number of pixels whatever its size. */
export class Pixels {
  readonly width: number;
  readonly height: number;
  readonly colors: number;
  readonly hasAlpha: boolean;
  readonly isFloat: boolean;
  readonly isLossy: boolean;
  /** Whether alpha is too seldom clear or opaque to be an outline, or is clear throughout. */
  readonly hasDataInAlpha: boolean;
  private readonly scale: number;

  constructor(
    private readonly raster: Raster,
    format = "",
  ) {
    const { width, height, channels, data } = raster;
    [this.width, this.height, this.colors, this.hasAlpha] = [width, height, channels > 2 ? 3 : 1, channels % 2 === 0];
    [this.isFloat, this.isLossy] = [data instanceof Float32Array, LOSSY_FORMATS.includes(format)];
    this.scale = this.isFloat ? 1 : 1 / (256 ** data.BYTES_PER_ELEMENT - 1);
    let [count, clear, opaque] = [0, 0, 0];
    this.visit(this.hasAlpha ? ALPHA_SAMPLES : 0, 1, (x, y) => {
      count++;
      if (this.alphaAt(x, y) === 0) clear++;
      if (this.alphaAt(x, y) > 0.98) opaque++;
    });
    const isEmpty = () => data.every((value, at) => value === 0 || at % channels < this.colors);
    this.hasDataInAlpha =
      count > 0 && (clear === count ? isEmpty() : clear < 0.1 * count && clear + opaque < 0.5 * count);
  }

  at(x: number, y: number, channel: number): number {
    return (this.raster.data[(y * this.width + x) * this.raster.channels + channel] as number) * this.scale;
  }

  alphaAt(x: number, y: number): number {
    return this.hasAlpha ? this.at(x, y, this.colors) : 1;
  }

  /** How far a pixel is part of the map. */
  coverageAt(x: number, y: number): number {
    return this.hasDataInAlpha ? 1 : this.alphaAt(x, y);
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
