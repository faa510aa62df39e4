import { commonProps, prop } from "texmill/sdk";
import { animationProps, FEATURES, limits, METRICS, NOISE_TYPES } from "./noise-options.js";
import { projectionProps } from "./projection.js";

export const noiseProps = {
  type: prop.choice({
    choices: NOISE_TYPES,
    default: "perlin",
    description:
      "Perlin, simplex and value are clouds; billow is puffy and ridged has crests; voronoi is cells. " +
      "White is a random value for each pixel. On a plane, cylinders are stripes and spheres are rings around 0,0.",
  }),
  size: commonProps.size(),
  seed: commonProps.seed(),
  frequency: prop.number({
    ...limits.frequency,
    default: 4,
    slider: [1, 64],
    description: "Features per unit of space. By default a plane is 1 unit wide.",
  }),
  tile: prop.tile({
    default: "none",
    description: "The axes on which it repeats. Frequencies are rounded to fit: to even ones for simplex and checker.",
  }),
  octaves: prop.integer({
    ...limits.octaves,
    optional: true,
    group: "Octaves",
    description: "Layers of ever finer detail. Default: 6 for perlin, simplex, value, billow and ridged, or else 1.",
  }),
  lacunarity: prop.number({
    ...limits.lacunarity,
    default: 2,
    group: "Octaves",
    description: "How much finer each octave is than the last.",
  }),
  persistence: prop.number({
    ...limits.persistence,
    default: 0.5,
    group: "Octaves",
    description: "How strong each octave is, against the last.",
  }),
  erosion: prop.number({
    ...limits.erosion,
    default: 0,
    slider: [0, 4],
    group: "Octaves",
    description: "Damps fine octaves on steep slopes, for a worn look. For perlin, simplex, value, billow and ridged.",
  }),
  offset: prop.number({
    ...limits.offset,
    default: 1,
    slider: [0.5, 1.5],
    group: "Ridged",
    description: "The height that ridges fall from. Lower values leave flat ground between them.",
  }),
  gain: prop.number({
    ...limits.gain,
    default: 2,
    slider: [0, 4],
    group: "Ridged",
    description: "How far down from the ridges fine detail reaches.",
  }),
  feature: prop.choice({
    choices: FEATURES,
    default: "f1",
    group: "Voronoi",
    description:
      "The distance to the nearest point (f1), to the second (f2), their difference, " +
      "the distance to the cell's edges, or a random value for each cell.",
  }),
  metric: prop.choice({
    choices: METRICS,
    default: "euclidean",
    group: "Voronoi",
    description: "How distance is measured: in circles, diamonds or squares.",
  }),
  jitter: prop.number({
    ...limits.jitter,
    default: 1,
    group: "Voronoi",
    description: "How far the points stray from a square grid.",
  }),
  ...projectionProps,
  ...animationProps,
  turbulencePower: prop.number({
    ...limits.power,
    default: 0,
    slider: [0, 0.5],
    group: "Turbulence",
    description: "The farthest that turbulence moves a point along each axis, in units of space.",
  }),
  turbulenceFrequency: prop.number({
    ...limits.frequency,
    default: 4,
    slider: [1, 64],
    group: "Turbulence",
    description: "Swirls per unit of space.",
  }),
  turbulenceRoughness: prop.integer({
    ...limits.octaves,
    default: 3,
    group: "Turbulence",
    description: "The octaves of the turbulence.",
  }),
  turbulenceSeed: prop.integer({
    ...limits.seed,
    optional: true,
    slider: [0, 100],
    group: "Turbulence",
    description: "The seed for x; y and z take the next two. Default: one more than seed.",
  }),
};
