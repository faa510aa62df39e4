import {
  alphaWeights,
  definePlugin,
  exp,
  type Float,
  gaussianBlur,
  input,
  log,
  luma,
  mix,
  prop,
  softLimit,
  statistics,
} from "texmill/sdk";

/** In linear light. Keeps the logarithm of black finite, and its noise small. */
const BLACK_LEVEL = 0.004;

/** Within this logarithm of the surroundings, about half a stop, a difference is taken for pigment. */
const PIGMENT = 0.35;

/** No more than this is put down to shade or shine: two stops. */
const MOST_CORRECTION = Math.log(4);

/** How far a difference goes past what pigment explains, with no kink where it starts. */
function excessOf(difference: Float): Float {
  const positive = difference.max(0);
  return softLimit(positive.sub(softLimit(positive, PIGMENT)), MOST_CORRECTION);
}

const amount = (value: number, description: string) => prop.number({ default: value, min: 0, max: 1, description });

export default definePlugin({
  id: "albedo",
  version: 1,
  description: "Takes uneven light, shadows and highlights out of a photo, and keeps its hues and overall level.",
  family: "material",
  example: "color.png tile=xy albedo shadows=0.8",
  suffix: "_albedo",
  inputs: {
    color: input.color({ description: "The photo." }),
    occlusion: input.data({ default: 1, description: "Shade that is known, which is divided out." }),
  },
  props: {
    lighting: amount(0.8, "How much of the broad changes in brightness is evened out. Use 0 where they are paint."),
    radius: prop.length({
      default: "12%",
      min: 0,
      max: 65536,
      slider: [8, 512],
      description: "Changes wider than this are taken for lighting.",
    }),
    shadows: amount(0.4, "How far spots much darker than their surroundings are lifted."),
    highlights: amount(0.4, "How far whitish spots much brighter than their surroundings are dimmed."),
  },
  output: { kind: "color" },
  async process(context) {
    const { inputs, props, output, compute, progress } = context;
    const weights = await alphaWeights(context, inputs.color);
    const unshade = (occlusion: Float) => occlusion.clamp(Math.exp(-MOST_CORRECTION), 1);
    // Light multiplies, so in logarithms it is the smooth part of a sum: Land and McCann's retinex (1971).
    const brightness = await compute(inputs, ({ inputs: { color, occlusion } }) =>
      log(luma(color.at()).div(unshade(occlusion.at())).max(0).add(BLACK_LEVEL)),
    );
    const { mean, tilt } = await statistics(context, brightness, { weights });
    // A blur sags at an edge that does not tile, so an even slope of light is taken out first.
    const level =
      output.tile === "xy"
        ? brightness
        : await compute({ brightness }, (pixel) => pixel.inputs.brightness.at().sub(tilt(pixel)));
    const broad = await gaussianBlur(context, level, props.radius, { weights, edge: "average" });
    progress(0.6);

    return compute({ ...inputs, level, broad }, (pixel) => {
      const { color, occlusion, level, broad } = pixel.inputs;
      const { x: red, y: green, z: blue } = color.at();
      const peak = red.max(green).max(blue).max(1e-6);
      // A highlight has the colour of the light. What is bright and colourful is paint, or glows.
      const whiteness = red.min(green).min(blue).max(0).div(peak).sqrt();
      const local = level.at().sub(broad.at());
      const uneven = broad.at().add(tilt(pixel)).sub(mean).mul(props.lighting);
      const shade = excessOf(local.neg()).mul(props.shadows);
      const shine = excessOf(local).mul(whiteness).mul(props.highlights);
      const glow = peak.min(1).mul(whiteness.complement());
      const correction = mix(shade.sub(shine).sub(uneven), 0, glow.mul(glow));
      // The gain stops where a channel would be cut off, which would shift the hue.
      const gain = exp(correction).div(unshade(occlusion.at())).min(peak.max(1).div(peak));
      return color.at().mul(color.alpha.at().gt(0).select(gain, 1));
    });
  },
});
