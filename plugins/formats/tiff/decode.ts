// geotiff reads the directory, but not the pixels: it misreads samples of 2 to 14 bits and inflates without a bound.
// utif misreads grey and palettes of 2 to 6 bits, and gives pixels with no error for damaged or cut-off data.
import type { DecodeContext, Raster, Samples } from "texmill/sdk";
import { fullScale, unassociate } from "../alpha.js";
import { readExactly } from "../bytes.js";
import { copyOriented } from "../orientation.js";
import { decodeBlock } from "./block.js";
import { loadDecompressor } from "./decompress.js";
import { CMYK, type Layout, RGB, readLayout, SIGNED, sampleScale, WHITE_IS_ZERO } from "./layout.js";

const [ASSOCIATED, UNASSOCIATED] = [1, 2];

/** The samples of a pixel that are read: those of its colour, then its alpha if it has one. */
function chooseSamples({ photometric, samples, palette, tags: { ExtraSamples: extras } }: Layout) {
  const marked = extras.findIndex((extra) => extra === ASSOCIATED || extra === UNASSOCIATED);
  const markedAt = marked < 0 ? -1 : samples - extras.length + marked;
  // GIS tools label three bands as grey with two extras.
  const isRgb = photometric === RGB || (!palette && samples > 2 && (markedAt < 0 || markedAt > 2));
  const colors = photometric === CMYK ? 4 : isRgb ? 3 : 1;
  // Photoshop leaves its alpha channel unmarked, and engines read it as alpha.
  const alpha = markedAt >= colors ? [markedAt] : samples > colors ? [colors] : [];
  const picked = [...Array(colors).keys(), ...alpha];
  return { colors, picked, associated: markedAt >= colors && extras[marked] === ASSOCIATED };
}

/** Fills `data` with the `picked` samples of each pixel, each times its scale. */
async function readSamples(context: DecodeContext, layout: Layout, data: Samples, picked: number[], scales: number[]) {
  const { width, height, block, planes, offsets, counts } = layout;
  const [channels, step] = [picked.length, layout.samples / planes];
  const [across, down] = [Math.ceil(width / block.width), Math.ceil(height / block.height)];
  const rounding = data instanceof Float32Array ? 0 : 0.5;
  const verbatim = step === channels && scales.every((scale) => scale === 1);
  const decompress = await loadDecompressor(layout);

  for (let index = 0; index < planes * across * down; index++) {
    const plane = Math.floor(index / (across * down));
    if (planes > 1 && !picked.includes(plane)) continue;
    const [left, top] = [(index % across) * block.width, (Math.floor(index / across) % down) * block.height];
    const [columns, rows] = [Math.min(block.width, width - left), Math.min(block.height, height - top)];
    // GDAL leaves out the blocks that hold no data.
    const values =
      offsets[index] === 0 && counts[index] === 0
        ? new Float64Array(rows * block.width * step).fill(layout.tags.noData ?? 0)
        : decodeBlock(
            await readExactly(context.file, offsets[index] ?? 0, counts[index] ?? 0),
            rows,
            layout,
            decompress,
          );

    for (let row = 0; row < rows; row++) {
      await context.pause();
      const [source, start] = [row * block.width * step, ((top + row) * width + left) * channels];
      if (verbatim) data.set(values.subarray(source, source + columns * step), start);
      for (let channel = 0; channel < channels && !verbatim; channel++) {
        if (planes > 1 && picked[channel] !== plane) continue;
        const [scale, end] = [scales[channel] as number, start + columns * channels];
        let from = source + (planes > 1 ? 0 : (picked[channel] as number));
        for (let to = start + channel; to < end; to += channels, from += step) {
          data[to] = (values[from] as number) * scale + rounding;
        }
      }
    }
  }
}

/** Turns palette indices or inks, which `stored` holds, into RGB. Inks are mixed plainly, with no profile. */
function toRgb(stored: Samples, count: number, { data, channels }: Raster, { palette }: Layout): void {
  const full = fullScale(data);
  for (let from = 0, to = 0; to < data.length; from += count, to += channels) {
    for (let color = 0; color < 3; color++) {
      data[to + color] = palette
        ? (palette[(color * palette.length) / 3 + (stored[from] as number)] as number)
        : ((full - (stored[from + color] as number)) * (full - (stored[from + 3] as number))) / full +
          (full > 1 ? 0.5 : 0);
    }
    if (channels === 4) data[to + 3] = stored[from + count - 1] as number;
  }
}

function invert({ data, channels }: Raster, colors: number): void {
  const full = fullScale(data);
  for (let at = 0; at < data.length; at++) if (at % channels < colors) data[at] = full - (data[at] as number);
}

export async function decodeTiff(context: DecodeContext): Promise<Raster> {
  const layout = await readLayout(context.file);
  if (layout.forDisplay) return (await import("#codecs")).codecs.decode("tiff", context);
  const { width, height, header, photometric, palette, samples, orientation } = layout;
  const { colors, picked, associated } = chooseSamples(layout);
  if (picked.length < samples) context.warn(`It has ${samples} channels, of which ${picked.length} were read.`);

  const indirect = palette !== undefined || photometric === CMYK;
  const result = context.createRaster(picked.length + (indirect ? 3 - colors : 0));
  const Type = { 8: Uint8Array, 16: Uint16Array, 32: Float32Array }[header.bits];
  const turned = orientation >= 2 && orientation <= 8;
  const raster = turned ? { ...result, width, height, data: new Type(result.data.length) } : result;
  const scale = sampleScale(layout.format, layout.depth, header.bits);
  // Signed colours keep their value, but alpha must end at 1.
  const alphaScale = layout.format === SIGNED ? 1 / Math.max(1, 2 ** (layout.depth - 1) - 1) : scale;
  const scales = picked.map((_, index) => (index >= colors ? alphaScale : palette ? 1 : scale));

  const stored = indirect ? new (palette ? Uint16Array : Type)(width * height * picked.length) : raster.data;
  await readSamples(context, layout, stored, picked, scales);
  if (indirect) toRgb(stored, picked.length, raster, layout);
  if (photometric === WHITE_IS_ZERO && layout.format !== SIGNED) invert(raster, colors);
  if (associated) unassociate(raster);
  if (turned) copyOriented(raster, result, orientation);
  return result;
}
