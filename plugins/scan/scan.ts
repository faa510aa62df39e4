// Reads the photos, judges the lamps, and solves every pixel, within a bound on memory.
import type { FloatMap, ProcessContext, Space } from "texmill/sdk";
import { chooseLamps, type Surface } from "./choose-lamps.js";
import { limitExposure } from "./exposure.js";
import type { Photo } from "./photo.js";
import type { Shot } from "./shots.js";
import { solveRows } from "./solve.js";
import { brightnessOf, thumbnailsOf } from "./thumbnails.js";

type Context = Omit<ProcessContext, "inputs" | "props" | "wanted">;

interface Options {
  readonly space?: Space | undefined;
  readonly surface: Surface;
  readonly wanted: ReadonlySet<string>;
  /** The most bytes of photos to hold. Beyond it they are solved in slabs of rows, and decoded again for each. */
  readonly budget?: number;
}

const BUDGET = 768 << 20;
/** Well-shot photos leave a few hundredths of their light unexplained. */
const SUSPECT_MISFIT = 0.15;

/** A copy of some rows, and the map that holds it. Only a map's memory is shared with the threads. */
function keepRows({ createMap }: Context, photo: Photo, top: number, height: number) {
  const { data, width, channels } = photo;
  const [length, Samples] = [
    width * channels,
    data.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => typeof data,
  ];
  const map = createMap({ channels: 1, width: Math.ceil((length * data.BYTES_PER_ELEMENT) / 4), height });
  const rows = new Samples(map.channel(0).buffer, 0, map.channel(0).byteLength / data.BYTES_PER_ELEMENT);
  rows.set(data.subarray(top * length, (top + height) * length));
  return { map, rows: { ...photo, height, data: rows } };
}

export async function scan(context: Context, shots: readonly Shot[], options: Options) {
  const { createMap, discard, parallel, note, warn } = context;
  const { width, height } = context.output;
  const { space, surface, wanted, budget = BUDGET } = options;
  const bytes = shots.reduce((sum, { photo }) => sum + (3 * width * height * photo.bits) / 8, 0);
  const slabRows = Math.ceil(height / Math.ceil(bytes / budget));
  const slabs = Math.ceil(height / slabRows);
  let reads = 0;
  const read = async ({ photo }: Shot): Promise<Photo> => {
    context.progress((0.6 * reads++) / (shots.length * slabs));
    return { ...(await photo.read()), space: space ?? (photo.bits === 32 ? "linear" : "srgb") };
  };
  const readSlab = async (top: number, look?: (photo: Photo) => void) => {
    const [photos, maps] = [[] as Photo[], [] as FloatMap[]];
    for (const shot of shots) {
      const photo = await read(shot);
      look?.(photo);
      const kept = slabs > 1 ? keepRows(context, photo, top, slabRows) : undefined;
      photos.push(kept?.rows ?? photo);
      if (kept) maps.push(kept.map);
      if (kept) discard(photo);
    }
    return { photos, release: () => discard(...(slabs > 1 ? maps : photos)) };
  };

  const brightness: Float64Array[] = [];
  const first = await readSlab(0, (photo) => brightness.push(brightnessOf(photo)));
  const directions = shots.map(({ light }) => light);
  const {
    lamps,
    misfit,
    note: assumed,
  } = chooseLamps(thumbnailsOf({ width, height }, brightness), directions, surface);
  note(assumed);
  if (misfit > SUSPECT_MISFIT)
    warn(
      `The photos fit their lights badly: ${Math.round(100 * misfit)}% of their brightness is unexplained. Check their order, their lights and their space.`,
    );

  const [normal, color] = (["normal", "color"] as const).map((kind) =>
    wanted.has(kind) ? createMap({ channels: 3, kind }) : undefined,
  );
  const planes = [normal, color].flatMap((map) => [0, 1, 2].map((channel) => map?.channel(channel)));
  for (let top = 0; top < height; top += slabRows) {
    const { photos, release } = top === 0 ? first : await readSlab(top);
    await parallel(solveRows, Math.min(slabRows, height - top), { width, height, top, photos, lamps, planes });
    release();
  }
  if (color && shots.every(({ photo }) => photo.bits < 32)) limitExposure(color, note);
  return { normal, color };
}
