import { commonProps, prop } from "texmill/sdk";

const share = (description: string, group: string) => prop.number({ default: 0, min: 0, max: 1, description, group });
const lines = (description: string) =>
  prop.integer({ optional: true, min: 1, max: 1000, slider: [1, 64], description, group: "Layout" });

export const scatterProps = {
  size: commonProps.size(),
  tile: prop.tile({ default: "xy", description: "The axes on which copies wrap around." }),
  seed: commonProps.seed(),
  count: prop.integer({
    default: 100,
    min: 1,
    max: 1_000_000,
    slider: [1, 2000],
    description: "How many copies. A grid rounds it to whole rows.",
  }),
  mode: prop.choice({
    choices: ["max", "add", "over"],
    default: "max",
    description:
      "Where copies overlap: the highest shows; they add up; or one covers another, in a grid the upper row.",
  }),
  layout: prop.choice({
    choices: ["random", "even", "grid"],
    default: "random",
    description: "Anywhere; at random but keeping apart; or in rows and columns.",
    group: "Layout",
  }),
  columns: lines("Copies in each row of a grid. By default it follows from the count."),
  rows: lines("Rows of a grid. By default it follows from the count."),
  offset: share("How far each row of a grid lies to the right of the one above, in cells.", "Layout"),
  jitter: share("How far copies stray from their places. At 1, anywhere in their cells.", "Layout"),
  scale: prop.number({
    default: 1,
    min: 0.001,
    max: 100,
    slider: [0.1, 4],
    description: "A copy's size. At 1 it fills a grid's cell, or else its longer side is the mean spacing.",
    group: "Copies",
  }),
  stretch: prop.vector({
    length: 2,
    default: [1, 1],
    min: 0.001,
    max: 100,
    slider: [0.1, 4],
    description: "Multiplies a copy's width and height, before it turns.",
    group: "Copies",
  }),
  scaleJitter: share("How much smaller a copy may be, as a share of its size.", "Copies"),
  angle: prop.angle({ default: 0, slider: [0, 360], description: "Turns each copy anticlockwise.", group: "Copies" }),
  angleJitter: prop.angle({
    default: 0,
    min: 0,
    max: 180,
    description: "How much further a copy may turn, either way.",
    group: "Copies",
  }),
  levelJitter: share("How much lower a copy may be, as a share of its height.", "Copies"),
};
