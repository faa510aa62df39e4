import type { Raster } from "texmill/sdk";

/** Copies `stored` into `upright` by an orientation of TIFF and EXIF, 1 to 8. From 5 on, stored rows are columns. */
export function copyOriented(stored: Raster, upright: Raster, orientation: number): void {
  const { width, height, channels, data } = upright;
  const mirrored = [2, 3, 6, 7].includes(orientation);
  const flipped = [3, 4, 7, 8].includes(orientation);
  const [right, down] = [mirrored ? -channels : channels, (flipped ? -channels : channels) * width];
  const [along, next] = orientation < 5 ? [right, down] : [down, right];
  const corner = ((flipped ? (height - 1) * width : 0) + (mirrored ? width - 1 : 0)) * channels;
  for (let row = 0, from = 0; row < stored.height; row++) {
    for (let column = 0, to = corner + row * next; column < stored.width; column++, to += along) {
      for (let channel = 0; channel < channels; channel++) data[to + channel] = stored.data[from++] as number;
    }
  }
}
