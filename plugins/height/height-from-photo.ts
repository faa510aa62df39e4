import {
  alphaWeights,
  definePlugin,
  type FloatMap,
  gaussianBlur,
  input,
  prop,
  slopeFromHeight,
  softLimit,
  statistics,
  type Vec3,
  vec2,
} from "texmill/sdk";
import {
  cuesOf,
  EVIDENCE_SIZE,
  gatherEvidence,
  judgeInversion,
  judgeLight,
  judgeSaturation,
} from "./photo-evidence.js";
import { reduced, reduceTasks } from "./reduce.js";

/** Wider shapes stand taller for the same contrast. The finest grain is mostly pigment and noise. */
const GAINS = { grain: 0.3, fine: 1, medium: 2, coarse: 3 };

/** The result is as strong as all these allow: its typical slope at a relief of 2%, its deviation, and its gain. */
const MOST = { slope: 0.4, deviation: 0.2, gain: 2 };

const amount = (what: string) =>
  prop.number({ default: 1, min: 0, slider: [0, 3], group: "Detail", description: `The share of ${what}.` });

export default definePlugin({
  id: "height-from-photo",
  version: 1,
  description: "Estimates the height of a surface from a photo of it, scaled to look right at a relief of 2%.",
  family: "height",
  example: "color.png tile=xy height-from-photo",
  suffix: "_height",
  space: "srgb",
  inputs: { photo: input.color({ description: "The surface, seen straight on." }) },
  props: {
    invert: prop.choice({
      choices: ["auto", "true", "false"],
      default: "auto",
      description: "Whether bright is low, as pale mortar is. With auto, the tone and colour of thin lines decide.",
    }),
    fine: amount("grain and scratches, up to a sixteenth of the radius"),
    medium: amount("joints and pebbles, up to a quarter of the radius"),
    coarse: amount("whole stones and swells, up to the radius"),
    radius: prop.length({
      default: "6%",
      min: 0,
      max: 65536,
      slider: [8, 512],
      group: "Lighting",
      description: "Changes of brightness wider than this are uneven lighting, and are removed.",
    }),
    shading: prop.number({
      default: 1,
      min: 0,
      slider: [0, 3],
      group: "Lighting",
      description: "How far lit and shaded sides are read as slopes, when the light comes from one side.",
    }),
    azimuth: prop.angle({
      optional: true,
      slider: [0, 360],
      group: "Lighting",
      description: "Where that light comes from: 0 is the right, 90 the top. By default, it is looked for.",
    }),
  },
  output: { kind: "height", bits: 16 },
  tasks: reduceTasks,
  async process(context) {
    const { inputs, props, output, compute, run, note, progress } = context;
    const weights = await alphaWeights(context, inputs.photo);
    // Slopes at the outline read the clear pixels beside it, whose own colour means nothing.
    const photo = weights ? ((await run("dilate", { source: inputs.photo })) as FloatMap<3>) : inputs.photo;
    const small = await reduced(context, photo, EVIDENCE_SIZE);
    const evidence = await gatherEvidence(context, small);
    const judged = judgeInversion(evidence);
    const invert = props.invert === "auto" ? judged.invert : props.invert === "true";
    if (props.invert === "auto") note(`Took bright as ${invert ? "low" : "high"} (invert=${invert}): ${judged.why}.`);
    const light = props.azimuth === undefined ? judgeLight(evidence) : { azimuth: props.azimuth, certainty: 1 };
    const shading = props.shading * light.certainty;
    if (props.azimuth === undefined && shading > 0) {
      note(
        `Found light from one side (azimuth=${(Math.round(light.azimuth) + 360) % 360}), and read its shading as slopes.`,
      );
    }
    progress(0.2);

    const sign = invert ? -1 : 1;
    const toneOf = (color: Vec3) => {
      const { brightness, saturation } = cuesOf(color);
      const ownSaturation = saturation.sub(brightness.mul(evidence.saturationPerBrightness));
      return brightness.mul(sign).add(ownSaturation.mul(judgeSaturation(evidence)));
    };
    // A blur sags at an edge that does not tile, so an even slope of light is taken out first.
    const size = { width: small.width, height: small.height };
    const { tilt } = await statistics(
      context,
      await compute({ small }, ({ inputs }) => toneOf(inputs.small.at()), size),
      { weights: small.alpha },
    );
    const tone = await compute({ photo }, (pixel) => toneOf(pixel.inputs.photo.at()).sub(tilt(pixel)));

    const sigmas = {
      fine: props.radius / 64,
      medium: props.radius / 16,
      coarse: props.radius / 4,
      level: props.radius,
    };
    const blurs = {} as Record<keyof typeof sigmas, FloatMap<1>>;
    for (const [index, name] of (["fine", "medium", "coarse", "level"] as const).entries()) {
      blurs[name] = await gaussianBlur(context, tone, sigmas[name], { weights, edge: "average" });
      progress(0.4 + index / 8);
    }
    const toLight = vec2(Math.cos((light.azimuth * Math.PI) / 180), Math.sin((light.azimuth * Math.PI) / 180));
    const raw = await compute({ tone, ...blurs }, ({ inputs }) => {
      const band = (name: "fine" | "medium" | "coarse", next: keyof typeof sigmas) => {
        // A top has its lit side toward the light and its shaded side away: Pentland, "Linear shape from shading" (1990).
        const top = slopeFromHeight(inputs[name], "central")
          .dot(toLight)
          .mul(1.5 * sign * shading * sigmas[name]);
        return inputs[name]
          .at()
          .sub(inputs[next].at())
          .add(top)
          .mul(GAINS[name] * props[name]);
      };
      const grain = inputs.tone
        .at()
        .sub(inputs.fine.at())
        .mul(GAINS.grain * props.fine);
      return grain.add(band("fine", "medium")).add(band("medium", "coarse")).add(band("coarse", "level"));
    });

    const slopes = await compute({ raw }, ({ inputs }) => slopeFromHeight(inputs.raw).length());
    const { mean, deviation } = await statistics(context, raw, { weights });
    const steepness = await statistics(context, slopes, { weights });
    const slope = 0.02 * output.width * Math.hypot(steepness.mean, steepness.deviation);
    const gain = Math.min(MOST.slope / slope, MOST.deviation / deviation, MOST.gain);
    return compute({ raw }, ({ inputs }) => softLimit(inputs.raw.at().sub(mean).mul(gain), 0.5).add(0.5));
  },
});
