// Horizons as in Bavoil, Sainz and Dimitrov, "Image-space horizon-based ambient occlusion" (2008), with the
// cosine-weighted integral of Jimenez and others, "Practical real-time strategies for accurate indirect occlusion" (2016).
import {
  alphaWeights,
  checkRelief,
  commonProps,
  definePlugin,
  type Float,
  type FloatMap,
  float,
  gaussianBlur,
  input,
  pow,
  prop,
  reliefAt,
  type Sampler,
  valueRange,
  vec2,
} from "texmill/sdk";

/** Lines through pixel centres, each searched both ways, and the share of the compass that each stands for. */
const LINES = [
  [1, 0],
  [2, 1],
  [1, 1],
  [1, 2],
  [0, 1],
  [-1, 2],
  [-1, 1],
  [-2, 1],
] as const;
const shareOf = (dx: number, dy: number) =>
  dx * dy === 0 ? Math.atan(1 / 2) : Math.abs(dx * dy) === 1 ? Math.atan(1 / 3) : Math.PI / 8;

const MOST_STEPS = 10;
/** A smaller falloff changes the result by under half a step of 8 bits, and is not worth its arithmetic. */
const LEAST_FADE = 0.002;

/** Ground is lifted by this many times its range, so that 0 can stand for a void: a clear pixel, or beyond an edge. */
const LIFT = 8;

/** Whole multiples of a step up to `most`, ever farther apart. */
function stepsUpTo(most: number): number[] {
  const last = Math.max(1, Math.floor(most));
  return [...new Set(Array.from({ length: MOST_STEPS }, (_, index) => Math.round(last ** (index / (MOST_STEPS - 1)))))];
}

const QUARTER_TURN = Math.PI / 2;
/** The arc tangent in quarter turns, by Shafer's bound: within 0.004 radians, at a fifth of the cost. */
const turnsOf = (slope: Float) =>
  slope.div(
    slope
      .mul(slope)
      .add(((5 * Math.PI) / 16) ** 2)
      .sqrt()
      .add((3 * Math.PI) / 16),
  );

/** The light from the zenith down to two opposite horizons, on ground that rises toward the first by `slope`, up to a factor. */
function lightBetween(forth: Float, back: Float, slope: Float): Float {
  const ahead = slope.mul(forth).add(1).div(forth.mul(forth).add(1));
  const behind = slope.mul(back).complement().div(back.mul(back).add(1));
  return ahead.add(behind).add(slope.mul(QUARTER_TURN).mul(turnsOf(forth).sub(turnsOf(back))));
}

/** Has two values computed one after the other. A choice that is always the first orders both, and then costs nothing. */
const together = (first: Float, second: Float): [Float, Float] => [float(1).gt(0).select(first, second), second];

/** The rise per pixel toward (`dx`, `dy`), one-sided beside a void. */
function riseOf(ground: Sampler<1>, dx: number, dy: number): Float {
  const [ahead, behind] = [ground.at(dx, dy), ground.at(-dx, -dy)];
  const rise = ahead.gt(0).select(ahead, ground.at()).sub(behind.gt(0).select(behind, ground.at()));
  return ahead.min(behind).gt(0).select(rise.mul(0.5), rise);
}

export default definePlugin({
  id: "occlusion",
  version: 1,
  description: "Ambient occlusion: the share of an even sky's light that reaches each point of a height map.",
  family: "material",
  example: "height.png tile=xy occlusion relief=8%",
  suffix: "_occlusion",
  inputs: { height: input.height({ description: "The surface. Clear pixels cast no shade, and get none." }) },
  props: {
    relief: commonProps.relief(undefined, { auto: true }),
    radius: prop.length({
      default: "5%",
      min: 0,
      max: 65536,
      slider: [1, 256],
      description: "How far away the surface can still cast shade.",
    }),
    falloff: prop.number({
      default: 0.5,
      min: 0,
      max: 1,
      description: "How much less the surface counts at the radius than nearby. At 1, shade fades out fully.",
    }),
    strength: prop.number({
      default: 1,
      min: 0,
      max: 64,
      slider: [0, 4],
      description: "The power that the result is raised to. 1 is physical, and more is darker.",
    }),
  },
  output: { kind: "data", neutral: 1 },
  async process(context) {
    const { inputs, props, output, compute, progress, warn } = context;
    checkRelief(inputs.height, props.relief, warn);
    // A true relief differs by row and by direction, so all but its sign is applied to each slope.
    const relief =
      props.relief === "auto" ? Math.sign(inputs.height.georeference?.elevation?.scale ?? 1) : props.relief;
    const weights = await alphaWeights(context, inputs.height);
    const [low, high] = await valueRange(context, inputs.height, { weights });
    const range = Math.abs((high - low) * relief);
    if (range === 0 || props.radius === 0) return compute({}, () => 1);
    const near = await compute(
      inputs,
      ({ inputs: { height } }) => {
        const lifted = height
          .at()
          .sub(low)
          .mul(relief)
          .add(LIFT * range);
        return height.alpha.at().gt(0).select(lifted, 0);
      },
      { store: false },
    );

    // Far samples are sparse. They read a blurred surface, or each thin ridge would cast a row of ghosts.
    const radius = Math.min(props.radius, Math.max(output.width, output.height));
    const blurred = async (sigma: number): Promise<FloatMap<1>> => {
      if (sigma < 0.5) return near;
      const soft = await gaussianBlur(context, near, sigma, { weights, edge: "average" });
      if (!weights) return soft;
      return compute({ soft, near }, ({ inputs }) => inputs.near.at().gt(0).select(inputs.soft.at(), 0));
    };
    const levels = { near, middle: await blurred(radius / 40), far: await blurred(radius / 12) };
    progress(0.3);

    return compute(
      levels,
      ({ inputs: { near, middle, far }, u, v }) => {
        const trueRelief = props.relief === "auto" ? reliefAt(inputs.height, "auto", { u, v }) : undefined;
        const gradient = vec2(riseOf(near, 1, 0), riseOf(near, 0, 1));
        let [reaching, whole] = [float(0), float(0)];
        for (const [dx, dy] of LINES) {
          const stride = Math.hypot(dx, dy);
          const heading = vec2(dx / stride, dy / stride);
          const steepening = trueRelief ? float(1).div(heading.div(trueRelief).length()) : float(1);
          // Pixels that are not square on the ground crowd the lines toward their longer side.
          const share = steepening.mul(steepening).mul(shareOf(dx, dy));
          const ahead = gradient.dot(heading).mul(steepening);
          // Both ways take each step together, since they share its constants and its term of the tangent plane.
          const [forth, back] = stepsUpTo(radius / stride).reduce(
            ([forth, back], step) => {
              const reach = Math.min(1, (step * stride) / radius);
              const ground = reach > 1 / 3 ? far : reach > 1 / 10 ? middle : near;
              // Falloff draws a sample toward the tangent plane.
              const fade = props.falloff * reach ** 2 < LEAST_FADE ? 0 : props.falloff * reach ** 2;
              const slopeTo = (way: number) =>
                ground
                  .at(way * step * dx, way * step * dy)
                  .sub(near.at())
                  .mul(steepening.mul((1 - fade) / (step * stride)));
              if (fade === 0) return together(forth.max(slopeTo(1)), back.max(slopeTo(-1)));
              const drawn = ahead.mul(fade);
              return together(forth.max(slopeTo(1).add(drawn)), back.max(slopeTo(-1).sub(drawn)));
            },
            [ahead, ahead.neg()] as [Float, Float],
          );
          reaching = reaching.add(lightBetween(forth, back, ahead).mul(share));
          // The same down to the tangent plane, both ways.
          whole = whole.add(ahead.mul(QUARTER_TURN).mul(turnsOf(ahead)).add(1).mul(share.mul(2)));
        }
        return near
          .at()
          .gt(0)
          .select(pow(reaching.div(whole).clamp(), props.strength), 1);
      },
      { edge: "clear", store: false },
    );
  },
});
