import { definePlugin, exp, input, prop, wraps } from "texmill/sdk";
import { unitNormal } from "../normal/unit.js";
import { hasCoverage, whereSeen } from "./coverage.js";
import { groupsOf } from "./lanes.js";
import { smoothLines } from "./linked-mean.js";
import { planesOf } from "./range.js";

/**
 * The share of the radius that each round smooths by. Each halves the last to wipe out its stripes, and the
 * variances add up to 1: Gastal and Oliveira, "Domain transform for edge-aware image and video processing" (2011).
 */
const ROUNDS = [4, 2, 1] as const;

export default definePlugin({
  id: "denoise",
  version: 1,
  description:
    "Smooths grain, banding and compression marks but not edges, at a cost that does not grow with the radius.",
  family: "adjust",
  example: "color.png tile=xy denoise radius=8 threshold=0.1",
  inputs: {
    source: input.any({ decoded: true, description: "Normals keep length 1. Nothing crosses an outline." }),
  },
  props: {
    radius: prop.length({
      default: 4,
      min: 0,
      max: 65536,
      slider: [0, 32],
      description: "How far it smooths where there is no edge, as a sigma.",
    }),
    threshold: prop.number({
      default: 0.05,
      min: 0,
      slider: [0, 0.3],
      description: "The contrast at which smoothing stops, in the map's own units. Try twice the noise.",
    }),
  },
  // Noise and edges are judged as the eye sees them.
  space: "srgb",
  tasks: { smoothLines },
  async process({ inputs: { source }, props, output, compute, discard, parallel, progress }) {
    if (props.radius === 0 || props.threshold === 0) return source;
    const { width, height, tile, kind } = output;
    // A normal's components span twice the range of its stored values.
    const threshold = Math.max(1e-18, props.threshold * (kind === "normal" ? 2 : 1));
    const axes = [
      { dx: -1, dy: 0, axis: "x" },
      { dx: 0, dy: -1, axis: "y" },
    ] as const;

    for (const [round, share] of ROUNDS.entries()) {
      const variance = (props.radius * share) ** 2 / ROUNDS.reduce((sum, each) => sum + each * each, 0);
      // Weights that fall by this factor with each pixel have that variance.
      const decay = variance / (variance + 1 + Math.sqrt(2 * variance + 1));
      // Both axes take their links from the same picture, so that neither is favoured.
      const passes = [];
      const linkMaps = [];
      for (const { dx, dy, axis } of axes) {
        const links = await compute({ source }, ({ inputs: { source } }) => {
          // Steps add up along a line, so a soft edge holds as well as a hard one of the same contrast.
          const step = source.at().sub(source.at(dx, dy));
          const contrast = step.dot(step).div(step.size).sqrt();
          const link = exp(contrast.mul(-Math.SQRT2 / ((threshold * share) / ROUNDS[0]))).mul(decay);
          return hasCoverage(source)
            ? link.mul(source.alpha.at().min(source.alpha.at(dx, dy)).gt(0).select(1, 0))
            : link;
        });
        linkMaps.push(links);
        passes.push({
          axis,
          width,
          height,
          wrap: wraps(tile, axis),
          links: links.channel(0),
          planes: planesOf(source),
        });
      }
      for (const pass of round % 2 === 0 ? passes : passes.toReversed()) {
        await parallel(smoothLines, groupsOf(pass), pass);
      }
      discard(...linkMaps);
      progress((round + 1) / ROUNDS.length);
    }
    if (kind !== "normal") return source;
    return compute({ source }, ({ inputs: { source } }) => whereSeen(source, unitNormal(source.at().xyz)));
  },
});
