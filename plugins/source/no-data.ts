import { distanceTransform, type Raster, type ToolboxContext } from "texmill/sdk";

/** From here up, a marker stands for the end of the floats: the largest, 3.4e38, a double's largest, or infinity. */
const EXTREME = 3.39e38;
/** No height is this large, so a value near such a marker is the marker, which was printed with as few as 6 digits. */
const HUGE = 1e9;

/** The lowest and highest sample that a marker stands for. */
function spanOf(marker = Number.NaN): readonly [number, number] {
  const size = Math.abs(marker);
  const [near, far] = size >= EXTREME ? [EXTREME, Infinity] : [size * (1 - 1e-5), size * (1 + 1e-5)];
  return size >= HUGE ? (marker < 0 ? [-far, -near] : [near, far]) : [marker, marker];
}

/**
 * Gives each pixel that holds NaN, or `marker` in all its colours, alpha 0 and the value of the nearest sound one,
 * so that a hole makes no cliff and spoils no range. A raster with no such pixel is returned as it is.
 */
export async function fillNoData(
  raster: Raster,
  marker: number | undefined,
  context: ToolboxContext,
): Promise<{ raster: Raster; holes: number }> {
  const { width, height, channels, data } = raster;
  const isFloat = data instanceof Float32Array;
  const [low, high] = spanOf(marker);
  const isMarker = (sample: number) => sample >= low && sample <= high;
  const hasMarker = low < high ? data.some(isMarker) : marker !== undefined && data.includes(marker);
  if (!hasMarker && !(isFloat && data.includes(Number.NaN))) return { raster, holes: 0 };

  const colors = channels > 2 ? 3 : 1;
  const seeds = context.createMap({ channels: 1 });
  const sound = seeds.channel(0);
  let holes = 0;
  for (let pixel = 0; pixel < sound.length; pixel++) {
    let [marked, broken] = [true, false];
    for (let channel = 0; channel < channels; channel++) {
      const sample = data[pixel * channels + channel] as number;
      broken ||= Number.isNaN(sample);
      marked &&= channel >= colors || isMarker(sample);
    }
    if (marked || broken) holes++;
    else sound[pixel] = 1;
  }
  if (holes === 0) return { raster, holes };

  const { nearest } = await distanceTransform(context, seeds, { nearest: true, inPlace: true });
  const filled = new (data.constructor as Float32ArrayConstructor)(width * height * (colors + 1));
  const opaque = isFloat ? 1 : 256 ** data.BYTES_PER_ELEMENT - 1;
  for (let pixel = 0; pixel < nearest.length; pixel++) {
    const from = nearest[pixel] as number;
    for (let channel = 0; channel < colors && from >= 0; channel++)
      filled[pixel * (colors + 1) + channel] = data[from * channels + channel] as number;
    if (from === pixel)
      filled[pixel * (colors + 1) + colors] = channels > colors ? (data[pixel * channels + colors] as number) : opaque;
  }
  return { raster: { width, height, channels: colors + 1, data: filled }, holes };
}
