import type { EncodeContext } from "texmill/sdk";
import { transformAt } from "../ground.js";

const USUAL_MARKER = -9999;
const LOWEST_FLOAT = -3.4028234663852886e38;

/** Seven digits where they give the same float, and otherwise the nine that always do. */
function printed(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === Math.fround(value) ? short : Number(value.toPrecision(9));
}

function placeLines({ image: { width, height, georeference }, warn }: EncodeContext): string[] {
  const [left, dx, xPerRow, top, yPerColumn, dy] = georeference
    ? transformAt(georeference, width, height)
    : [0, 1, 0, height, 0, -1];
  if (xPerRow !== 0 || yPerColumn !== 0 || dx < 0 || dy > 0) {
    warn("An ASCII grid has north at the top, so this map's place was left out. Save it as .tif to keep it.");
    return ["xllcorner 0", "yllcorner 0", "cellsize 1"];
  }
  const cell = Math.abs(dx + dy) < 1e-9 * dx ? [`cellsize ${dx}`] : [`dx ${dx}`, `dy ${-dy}`];
  return [`xllcorner ${left}`, `yllcorner ${top + height * dy}`, ...cell];
}

export async function* encodeAsc(context: EncodeContext): AsyncGenerator<Uint8Array> {
  const { width, height, channels, data } = await context.raster();
  // The format has no field for a scale, so it is applied.
  const { scale = 1, offset = 0 } = context.image.georeference?.elevation ?? {};
  const isTaken = data.some((value) => Math.fround(offset + scale * value) === USUAL_MARKER);
  const marker = isTaken ? LOWEST_FLOAT : USUAL_MARKER;
  const encoder = new TextEncoder();
  const header = [`ncols ${width}`, `nrows ${height}`, ...placeLines(context), `NODATA_value ${marker}`];
  yield encoder.encode(`${header.join("\n")}\n`);
  for (let y = 0; y < height; y++) {
    context.throwIfCancelled();
    const row = Array.from({ length: width }, (_, x) => {
      const at = (y * width + x) * channels;
      const value = offset + scale * (data[at] as number);
      return !Number.isFinite(value) || (channels === 2 && data[at + 1] === 0) ? marker : printed(value);
    });
    yield encoder.encode(`${row.join(" ")}\n`);
  }
}
