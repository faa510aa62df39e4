import { definePlugin, type FloatMap, input, prop, type Task, vector } from "texmill/sdk";
import { reorient, scaleSlope } from "../normal/slopes.js";
import { hasCoverage, whereSeen } from "./coverage.js";
import { blurColumns, blurRows } from "./gaussian.js";
import { localMean } from "./local-mean.js";
import { limitsOf, planesOf, scanRows } from "./range.js";

interface Totals {
  readonly planes: readonly Float32Array[];
  readonly alpha: Float32Array | undefined;
  readonly width: number;
  /** For each row: the weighted sum of each plane, then the sum of the weights. */
  readonly rows: Float32Array;
}

const sumRows: Task<Totals> = ({ planes, alpha, width, rows }, from, to) => {
  for (let y = from; y < to; y++) {
    for (let channel = 0; channel <= planes.length; channel++) {
      const values = planes[channel];
      let sum = 0;
      for (let index = y * width; index < (y + 1) * width; index++) {
        sum += (values ? (values[index] as number) : 1) * (alpha ? (alpha[index] as number) : 1);
      }
      rows[y * (planes.length + 1) + channel] = sum;
    }
  }
};

function meanOf(sums: FloatMap): number[] {
  const [{ width, height }, rows] = [sums, sums.channel(0)];
  const totals = Array.from({ length: width }, (_, column) => {
    let sum = 0;
    for (let y = 0; y < height; y++) sum += rows[y * width + column] as number;
    return sum;
  });
  const weight = totals.pop() || 1;
  return totals.map((total) => total / weight);
}

export default definePlugin({
  id: "high-pass",
  version: 1,
  description: "Keeps fine detail and removes broad changes, such as uneven light or a bulge.",
  family: "adjust",
  example: "color.png tile=xy high-pass radius=2%",
  inputs: {
    source: input.any({
      decoded: true,
      description: "Colours are filtered in sRGB. A normal map has its broad tilt turned back to flat.",
    }),
  },
  props: {
    radius: prop.length({
      default: "3%",
      min: 0,
      max: 65536,
      slider: [0, 128],
      description: "The sigma of the blur that is taken away.",
    }),
    strength: prop.number({ default: 1, min: 0, max: 1000, slider: [0, 4], description: "Multiplies what is left." }),
    keepMean: prop.boolean({
      default: false,
      description: "Centres the result on the map's mean colour or height, and not on 0.5.",
    }),
  },
  space: "srgb",
  tasks: { blurRows, blurColumns, scanRows, sumRows },
  async process(context) {
    const { inputs, props, output, compute, createMap, parallel } = context;
    const { source } = inputs;
    const broad = await localMean(source, props.radius, context);
    if (output.kind === "normal") {
      return compute({ source, broad }, ({ inputs: { source, broad } }) => {
        const level = reorient(scaleSlope(broad.at().xyz, -1), scaleSlope(source.at().xyz, 1));
        return whereSeen(source, scaleSlope(level, props.strength));
      });
    }

    let centre = [0.5];
    if (props.keepMean) {
      const totals = createMap({ channels: 1, width: source.components + 1 });
      const alpha = hasCoverage(source) ? source.alpha : undefined;
      await parallel(sumRows, output.height, {
        planes: planesOf(source),
        alpha,
        width: output.width,
        rows: totals.channel(0),
      });
      centre = meanOf(totals);
    }
    const [low, high] = await limitsOf(source, context);
    return compute({ source, broad }, ({ inputs: { source, broad } }) =>
      whereSeen(source, source.at().sub(broad.at()).mul(props.strength).add(vector(centre)).clamp(low, high)),
    );
  },
});
