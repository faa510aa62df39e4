// A `process` plugin: plain code over whole maps, spread over threads, with progress and a migration.
import { definePlugin, input, prop, type Task, wraps } from "texmill/sdk";

interface Round {
  readonly from: Float32Array;
  readonly to: Float32Array;
  readonly width: number;
  readonly height: number;
  readonly wrapX: boolean;
  readonly wrapY: boolean;
  readonly talus: number;
}

/** A task sees only its arguments, since it may run on another thread. The maps' channels are shared. */
const slideRows: Task<Round> = ({ from, to, width, height, wrapX, wrapY, talus }, top, bottom) => {
  const beside = (index: number, count: number, wrap: boolean) =>
    wrap ? (index + count) % count : Math.max(0, Math.min(count - 1, index));
  // What one pixel gains its neighbour loses, so the volume stays the same.
  const gain = (own: number, x: number, y: number) => {
    const drop = (from[beside(y, height, wrapY) * width + beside(x, width, wrapX)] as number) - own;
    return (Math.sign(drop) * Math.max(0, Math.abs(drop) - talus)) / 5;
  };
  for (let y = top; y < bottom; y++) {
    for (let x = 0; x < width; x++) {
      const own = from[y * width + x] as number;
      to[y * width + x] = own + gain(own, x - 1, y) + gain(own, x + 1, y) + gain(own, x, y - 1) + gain(own, x, y + 1);
    }
  }
};

export default definePlugin({
  id: "erode",
  version: 2,
  description: "Thermal erosion: material slides down slopes that are too steep.",
  inputs: { height: input.height({ description: "The terrain." }) },
  props: {
    rounds: prop.integer({ default: 20, min: 0, max: 10000, description: "How long it weathers." }),
    talus: prop.number({ default: 0.01, min: 0, description: "The largest stable drop from one pixel to the next." }),
  },
  // Version 1 called the rounds "iterations". Projects that record that version keep working.
  migrate: ({ iterations, ...props }, fromVersion) => (fromVersion < 2 ? { ...props, rounds: iterations } : props),

  tasks: { slideRows },
  async process({ inputs, props, output: { width, height, tile }, createMap, parallel, progress }) {
    let [from, to] = [inputs.height, createMap({ channels: 1 })];
    const shape = { width, height, wrapX: wraps(tile, "x"), wrapY: wraps(tile, "y"), talus: props.talus };
    for (let round = 0; round < props.rounds; round++) {
      await parallel(slideRows, height, { ...shape, from: from.channel(0), to: to.channel(0) });
      [from, to] = [to, from];
      progress((round + 1) / props.rounds); // This also throws if the run has been cancelled.
    }
    return from;
  },
});
