import type { FloatMap, ProcessContext, Task } from "texmill/sdk";

interface Reduction {
  readonly values: Float32Array;
  readonly alpha: Float32Array | undefined;
  readonly means: Float32Array;
  /** Where each column and each row of the copy starts in the original, and where the last ends. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

const averageBoxes: Task<Reduction> = ({ values, alpha, means, columns, rows }, from, to) => {
  const count = columns.length - 1;
  const width = columns[count] as number;
  for (let row = from; row < to; row++) {
    for (let column = 0; column < count; column++) {
      let sum = 0;
      let total = 0;
      for (let y = rows[row] as number; y < (rows[row + 1] as number); y++) {
        const end = y * width + (columns[column + 1] as number);
        for (let index = y * width + (columns[column] as number); index < end; index++) {
          const weight = alpha ? (alpha[index] as number) : 1;
          sum += weight * (values[index] as number);
          total += weight;
        }
      }
      means[row * count + column] = total > 0 ? sum / total : 0;
    }
  }
};

/** A plugin that calls {@link reduced} spreads these into its `tasks`. */
export const reduceTasks = { averageBoxes };

/** A copy for statistics, shrunk by a whole factor until its longer side is near `size`. Colour counts by its alpha. */
export async function reduced(
  { createMap, parallel }: Pick<ProcessContext, "createMap" | "parallel">,
  map: FloatMap<3>,
  size: number,
): Promise<FloatMap<3>> {
  const factor = Math.round(Math.max(map.width, map.height) / size);
  if (factor <= 1) return map;
  const [width, height] = [Math.ceil(map.width / factor), Math.ceil(map.height / factor)];
  const starts = (count: number, whole: number) =>
    Int32Array.from({ length: count + 1 }, (_, index) => Math.min(whole, index * factor));
  const boxes = { columns: starts(width, map.width), rows: starts(height, map.height) };
  const copy = createMap({ channels: map.alpha ? 4 : 3, width, height });
  for (let channel = 0; channel < map.channels; channel++) {
    const alpha = channel < 3 ? map.alpha : undefined;
    await parallel(averageBoxes, height, {
      ...boxes,
      values: map.channel(channel),
      alpha,
      means: copy.channel(channel),
    });
  }
  return copy;
}
