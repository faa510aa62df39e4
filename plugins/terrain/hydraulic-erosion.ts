import {
  commonProps,
  definePlugin,
  exp,
  type FloatMap,
  gaussianBlur,
  hash,
  input,
  prop,
  type Size,
  type ToolboxContext,
  valueRange,
  wraps,
} from "texmill/sdk";
import { LIFE, plotSets, rainOnPlots } from "./droplets.js";
import { sedimentMask, sedimentResult } from "./sediment.js";

/** Drops for each cell in one shower. They are few, so that no plot gets visibly ahead of its neighbours. */
const SHOWER = 0.02;
/** Drops for each cell of the coarsest grid, at strength 1. */
const RAINFALL = 0.3;
/** Each finer grid gets this share of the last one's, or its gullies would cut the valleys to shreds. */
const FINER = 0.5;

/** Grids from coarse, for valleys, to fine, for gullies, each about twice as fine as the last. */
function gridsFor({ width, height }: Size, coarsest: number, finest: number): Size[] {
  const doublings = Math.max(0, Math.round(Math.log2(coarsest / finest)));
  return Array.from({ length: doublings + 1 }, (_, level) => {
    const cell = finest * 2 ** (doublings - level);
    return { width: Math.ceil(width / cell), height: Math.ceil(height / cell) };
  });
}

/** Enlarges only the change on a grid, so that the terrain keeps its finer detail, except where silt has buried that. */
async function applyChange(context: ToolboxContext, height: FloatMap<1>, before: FloatMap<1>, after: FloatMap<1>) {
  const { compute, discard } = context;
  const grid = { width: before.width, height: before.height };
  const change = await compute({ before, after }, ({ inputs }) => inputs.after.at().sub(inputs.before.at()), grid);
  const broad = await gaussianBlur(context, before, 0.7);
  const changed = await compute({ height, change, broad }, ({ inputs, u, v }) => {
    const rise = inputs.change.sample(u, v, "cubic");
    const fine = inputs.height.at().sub(inputs.broad.sample(u, v, "cubic"));
    const buried = fine.clamp(rise.max(0).neg(), rise.max(0));
    return inputs.height.at().add(rise).sub(buried);
  });
  discard(change, broad);
  return changed;
}

export default definePlugin({
  id: "hydraulic-erosion",
  version: 1,
  description: "Lets rain carve valleys and gullies into terrain, and fill its hollows with silt.",
  family: "terrain",
  example: "noise size=256x256 frequency=2 persistence=0.4 tile=xy hydraulic-erosion hillshade relief=20%",
  suffix: "_height",
  inputs: { height: input.height({ description: "The terrain, in any unit." }) },
  props: {
    strength: prop.number({
      default: 1,
      min: 0,
      max: 100,
      slider: [0, 4],
      description: "How much rain falls. The time grows with it.",
    }),
    radius: prop.length({
      default: "30%",
      min: 0,
      slider: [8, 1024],
      description: "About how far water runs, and so the length of the largest valleys.",
    }),
    detail: prop.length({
      default: "0.1%",
      min: 0,
      slider: [1, 16],
      description: "The cell of the finest gullies, at least a pixel. Finer takes longer.",
    }),
    deposition: prop.number({
      default: 0.25,
      min: 0,
      max: 0.5,
      description: "How readily soil settles where the ground levels out. Less carries it farther.",
    }),
    seed: commonProps.seed(),
  },
  results: {
    height: ({ inputs }) => ({ kind: "height", bits: inputs.height.bits === 32 ? 32 : 16 }),
    flow: { kind: "data", bits: 16, description: "A mask that is whiter the more water has passed." },
    sediment: sedimentResult,
  },
  tasks: { rainOnPlots },
  async process(context) {
    const { inputs, props, output, wanted, compute, run, createMap, parallel, discard, progress } = context;
    const { deposition } = props;
    const grids = gridsFor(output, props.radius / LIFE, Math.max(1, props.detail));
    const [wrapX, wrapY] = [wraps(output.tile, "x"), wraps(output.tile, "y")];

    let height = await compute(inputs, ({ inputs }) => inputs.height.at());
    const waters: Record<string, FloatMap<1>> = {};
    for (const [level, grid] of grids.entries()) {
      const size = `${grid.width}x${grid.height}`;
      const before = (await run("resize", { source: height }, { size, filter: "area" })) as FloatMap<1>;
      const after = await compute({ before }, ({ inputs }) => inputs.before.at(), grid);
      const water = createMap({ ...grid, channels: 1 });
      const field = { ...grid, wrapX, wrapY, deposition, ground: after.channel(0), water: water.channel(0) };
      const rainfall = RAINFALL * props.strength * FINER ** level;
      const showers = Math.ceil(rainfall / SHOWER);
      for (let shower = 0; shower < showers; shower++) {
        const rain = { ...field, density: rainfall / showers, seed: hash(props.seed, level, shower) };
        for (const plots of plotSets(grid.width, grid.height)) {
          await parallel(rainOnPlots, plots.length, { ...rain, plots });
        }
        progress((2 ** level * (1 + (shower + 1) / showers)) / 2 ** grids.length);
      }
      const next = await applyChange(context, height, before, after);
      discard(height, after);
      height = next;
      waters[level] = water;
    }

    // Enlarging can overshoot, and water neither builds a new peak nor digs under the lowest ground.
    const [low, high] = await valueRange(context, inputs.height);
    height = await compute({ height }, ({ inputs }) => inputs.height.at().clamp(low, high));

    // What a cell would get if every drop ran its whole way, and no two paths drew together.
    const evenWater = Math.max(1e-20, (RAINFALL * props.strength * LIFE) / 2) / (1 - FINER);
    const flow = () =>
      compute(waters, ({ inputs, u, v }) => {
        const passed = Object.values(inputs).map((water) => water.sample(u, v));
        const gathered = passed.reduce((sum, water) => sum.add(water)).div(evenWater);
        return exp(gathered.mul(gathered).mul(-0.5)).complement();
      });
    return {
      height,
      flow: wanted.has("flow") ? await flow() : undefined,
      sediment: wanted.has("sediment") ? await sedimentMask(context, inputs.height, height) : undefined,
    };
  },
});
