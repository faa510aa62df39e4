import { type ProcessContext, prop } from "texmill/sdk";
import type { ResultName } from "./job.js";

const length = (fallback: string, description: string) => prop.text({ default: fallback, maxLength: 32, description });

export const props = {
  low: prop.mesh({ description: "The model that gets the maps. It needs UVs." }),
  high: prop.mesh({
    optional: true,
    description:
      "The detailed model. Default: the low file's parts that are named as high, or else the low mesh itself.",
  }),
  cage: prop.mesh({
    optional: true,
    description: "A copy of the low mesh, pushed outward, from which the rays start.",
  }),
  size: prop.size({ default: 2048, description: "The size of the maps." }),
  distance: length(
    "auto",
    "How far a ray looks in front of and behind the low surface: in model units, as a share of the low mesh's diagonal such as 2%, or auto.",
  ),
  samples: prop.integer({
    default: 2,
    min: 1,
    max: 8,
    description: "Anti-aliasing: samples along one side of a texel.",
  }),
  match: prop.choice({
    choices: ["all", "name"],
    default: "all",
    description: "Which high parts a ray may hit. By name, Belt_low sees only Belt_high.",
  }),
  rays: prop.integer({
    default: 64,
    min: 1,
    max: 4096,
    slider: [16, 512],
    description: "Rays in each texel, for occlusion, bent normals, thickness and curvature.",
  }),
  reach: length("25%", "How far the rays of occlusion, bent normals and thickness go. Written as distance is."),
  radius: length("1%", "How far around a point curvature looks. Written as distance is."),
  udim: prop.integer({
    optional: true,
    min: 1001,
    max: 2000,
    description: "The UV tile to bake. Default: 1001, or the only one.",
  }),
  uvSet: prop.integer({ default: 0, min: 0, max: 7, description: "Which of the low mesh's UV sets, counted from 0." }),
  material: prop.text({ optional: true, description: "Bakes only the low faces of this material. Default: all." }),
  padding: prop.length({
    optional: true,
    min: 0,
    description: "How far islands are extended. Default: without limit.",
  }),
};

export type BakeContext = ProcessContext<Record<never, never>, typeof props, ResultName>;

/** Turns a length as it is written into model units. */
export function lengthOf(name: "distance" | "reach" | "radius", written: string, diagonal: number): number {
  const text = written.trim();
  const value = text.endsWith("%") ? (Number(text.slice(0, -1)) / 100) * diagonal : Number(text);
  if (value > 1e-30 && value < 1e30) return value;
  throw new Error(
    `"${name}" must be above 0, in model units such as 0.05 or as a share such as 2%, not ${JSON.stringify(written)}.`,
  );
}
