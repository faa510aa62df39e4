// Separable resampling from tables of weights. sharp could do it, but knows no wrapping edge or aligned corner.
import { type Filter, type Task, wasmModule } from "texmill/sdk";
import code from "./resample.wasm";

export type ResizeFilter = Filter | "area";

/** For result pixel `i`, the entries from `starts[i]` up to `starts[i + 1]` name its source pixels. */
export interface Taps {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly weights: Float64Array;
}

export interface Axis {
  readonly from: number;
  readonly to: number;
  readonly wrap: boolean;
  readonly corners: boolean;
}

/** How far each filter reaches, and its weight at a distance within that. Cubic is Catmull-Rom. */
const SHAPES = {
  bilinear: { reach: 1, weight: (t: number) => 1 - t },
  cosine: { reach: 1, weight: (t: number) => (1 + Math.cos(Math.PI * t)) / 2 },
  cubic: { reach: 2, weight: (t: number) => (t < 1 ? (1.5 * t - 2.5) * t * t + 1 : 0.5 * (1 - t) * (2 - t) ** 2) },
};

function shapeOf(filter: Exclude<ResizeFilter, "nearest">, step: number) {
  if (filter === "area") {
    const reach = (step + 1) / 2;
    return { reach, weight: (distance: number) => Math.min(reach - distance, step, 1) };
  }
  // A filter widens with the step, so that shrinking averages every pixel and does not alias.
  const scale = Math.max(1, step);
  const { reach, weight } = SHAPES[filter];
  return { reach: reach * scale, weight: (distance: number) => weight(distance / scale) };
}

/**
 * With aligned corners, the map continues past an edge as its own reflection through the edge pixel, unless
 * `reflect` is false. That pixel then keeps its value, so terrain tiles that share an edge still do afterwards.
 */
export function tapsOf(filter: ResizeFilter, { from, to, wrap, corners }: Axis, reflect = true): Taps {
  const aligned = corners && from > 1 && to > 1;
  const [span, count] = aligned ? [wrap ? from : from - 1, to - 1] : [from, to];
  const shape = filter === "nearest" ? undefined : shapeOf(filter, span / count);
  const confine = (index: number) => (wrap ? ((index % from) + from) % from : Math.max(0, Math.min(from - 1, index)));
  const [starts, indices, weights]: [number[], number[], number[]] = [[0], [], []];
  const add = (index: number, weight: number) => {
    indices.push(confine(index));
    weights.push(weight);
  };

  for (let pixel = 0; pixel < to; pixel++) {
    const centre = aligned ? (pixel * span) / count : ((pixel + 0.5) * span) / count - 0.5;
    if (shape) {
      let total = 0;
      for (let index = Math.floor(centre - shape.reach) + 1; index < centre + shape.reach; index++) {
        const weight = shape.weight(Math.abs(index - centre));
        if (weight === 0) continue;
        total += weight;
        const edge = confine(index);
        const mirrors = aligned && reflect && !wrap && edge !== index;
        add(edge, mirrors ? 2 * weight : weight);
        if (mirrors) add(2 * edge - index, -weight);
      }
      for (let tap = starts[pixel] as number; tap < weights.length; tap++) (weights[tap] as number) /= total;
    } else {
      add(Math.round(centre), 1);
    }
    starts.push(indices.length);
  }
  return { starts: new Int32Array(starts), indices: new Int32Array(indices), weights: new Float64Array(weights) };
}

interface Resampling {
  readonly source: Float32Array;
  readonly sourceWidth: number;
  readonly result: Float32Array;
  readonly across: Taps;
  readonly down: Taps;
}

const load = wasmModule<{
  addRow(row: number, sums: number, count: number, weight: number): void;
  mixColumns(
    sums: number,
    apart: number,
    starts: number,
    indices: number,
    weights: number,
    rows: number,
    count: number,
  ): void;
}>(code);

export const resampleRows: Task<Resampling> = ({ source, sourceWidth, result, across, down }, from, to) => {
  const width = across.starts.length - 1;
  let end = 0;
  const reserve = (bytes: number) => {
    const start = end;
    end += 16 * Math.ceil(bytes / 16 + 1);
    return start;
  };
  const [starts, indices] = [reserve(across.starts.byteLength), reserve(across.indices.byteLength)];
  const [weights, row, rows] = [reserve(across.weights.byteLength), reserve(4 * sourceWidth), reserve(8 * width)];
  const sums = [reserve(8 * sourceWidth), reserve(8 * sourceWidth)] as const;
  const wasm = load(end);
  const floats = new Float32Array(wasm.buffer);
  new Int32Array(wasm.buffer, starts).set(across.starts);
  new Int32Array(wasm.buffer, indices).set(across.indices);
  new Float64Array(wasm.buffer, weights).set(across.weights);

  for (let top = from; top < to; top += 2) {
    const count = Math.min(2, to - top);
    floats.fill(0, sums[0] / 4, end / 4);
    for (let y = top; y < top + count; y++) {
      for (let tap = down.starts[y] as number; tap < (down.starts[y + 1] as number); tap++) {
        const first = (down.indices[tap] as number) * sourceWidth;
        floats.set(source.subarray(first, first + sourceWidth), row / 4);
        wasm.addRow(row, sums[y - top] as number, sourceWidth, down.weights[tap] as number);
      }
    }
    wasm.mixColumns(sums[0], sums[1] - sums[0], starts, indices, weights, rows, width);
    result.set(floats.subarray(rows / 4, rows / 4 + count * width), top * width);
  }
};
