// node training/generate.js FOLDER: draws shapes that have no colour yet. Each is a height, and a random value for each piece.
import { createHost } from "texmill";
import { random } from "texmill/sdk";

const [folder] = process.argv.slice(2);
const COUNT = 160;
const size = 512;

function shapes(seed) {
  let draws = 0;
  const between = (low, high) => low * (high / low) ** random(seed, draws++);
  const pick = (...choices) => choices[Math.floor(choices.length * random(seed, draws++))];
  const bricks = (columns, rows, more) => {
    const joints = { mortar: between(1.2, 70 / rows ** 0.8), bevel: between(1.5, 9), radius: between(1, 8) };
    const props = { size, seed, columns, rows, variation: between(0.02, 0.4), ...joints, ...more };
    const map = (feature) => ({ plugin: "bricks", props: { ...props, feature } });
    const pieces = { plugin: "blend", inputs: { base: "cell", layer: "mask" }, props: { mode: "multiply" } };
    return { height: map("height"), cell: map("cell"), mask: map("mask"), pieces };
  };
  const scattered = (shape, props) => ({
    shape: { plugin: "shape", props: { size: 256, profile: pick("round", "round", "smooth"), ...shape } },
    height: { plugin: "scatter", inputs: { patterns: ["shape"] }, props: { size, seed, ...props } },
    pieces: { plugin: "scatter.random", inputs: { patterns: ["shape"] }, props: { size, seed, ...props } },
  });
  const across = Math.round(between(2, 12));
  const families = {
    bricks: () => bricks(Math.round(across * 0.6 + 1), 2 * Math.round(across * between(0.7, 1.2) + 1)),
    tiles: () => bricks(across, across, { offset: 0 }),
    planks: () => bricks(pick(1, 2), across + 2, { jitter: 1, mortar: between(1, 4), bevel: between(1, 3), radius: 1 }),
    pebbles: () =>
      scattered(
        { type: "polygon", sides: pick(4, 5, 6), radius: `${between(6, 28)}%`, bevel: `${between(10, 45)}%` },
        {
          layout: "even",
          count: Math.round(between(12, 900)),
          scale: between(1.2, 2),
          stretch: [1, between(0.6, 1)],
          scaleJitter: 0.35,
          angleJitter: 180,
          levelJitter: 0.5,
        },
      ),
    cushions: () =>
      scattered(
        { type: pick("box", "disc"), radius: `${between(3, 25)}%` },
        {
          layout: "grid",
          columns: across,
          rows: 2 * Math.ceil(across / 2),
          offset: pick(0, 0.5),
          scale: between(0.8, 1.3),
        },
      ),
    cobbles: () => {
      const cells = { size, seed, tile: "xy", type: "voronoi", frequency: across + 2, jitter: pick(0.3, 0.7, 1) };
      const joint = between(0.008, 0.06);
      const from = (low, high) => ({ plugin: "levels", inputs: { source: "edges" }, props: { from: [low, high] } });
      return {
        edges: { plugin: "noise", props: { ...cells, feature: "edges" } },
        cell: { plugin: "noise", props: { ...cells, feature: "cell" } },
        height: from(joint, joint + between(0.02, 0.3)),
        mask: from(joint, joint + 0.005),
        pieces: { plugin: "blend", inputs: { base: "cell", layer: "mask" }, props: { mode: "multiply" } },
      };
    },
    mosaic: () => bricks(2 * across, 2 * across, { offset: pick(0, 0.5), mortar: between(1, 3), bevel: between(1, 3) }),
    swells: () => ({
      height: {
        plugin: "noise",
        props: {
          size,
          seed,
          tile: "xy",
          type: pick("perlin", "billow", "ridged"),
          frequency: across,
          octaves: pick(1, 2, 4),
        },
      },
      pieces: { plugin: "constant", props: { size, color: 1 } },
    }),
  };
  const [name, make] = Object.entries(families)[seed % 8];
  const outputs = ["height", "pieces"].map((map) => ({ map, path: `${folder}/${name}-${seed}/${map}.png`, bits: 16 }));
  return { maps: make(), outputs };
}

const host = await createHost();
for (let seed = 0; seed < COUNT; seed++) await host.run(shapes(seed));
await host.shutdown();
