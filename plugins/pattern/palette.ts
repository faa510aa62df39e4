import { definePlugin, type Float, input, lookup, loop, pow, prop, srgbToLinear, type Vec3, vec3 } from "texmill/sdk";
import { colorsOf, parseColors } from "./swatches.js";

/** Prefers to dither between like colours, which is less grainy than an exact mix of unlike ones. */
const GRAIN_COST = 0.02;

/** Björn Ottosson's Oklab, in which distance is near to perceived difference. */
function oklab(linear: Vec3): Vec3 {
  const cones = vec3(
    linear.dot(vec3(0.4122214708, 0.5363325363, 0.0514459929)),
    linear.dot(vec3(0.2119034982, 0.6806995451, 0.1073969566)),
    linear.dot(vec3(0.0883024619, 0.2817188376, 0.6299787005)),
  ).map((cone) => pow(cone.max(1e-12), 1 / 3));
  return vec3(
    cones.dot(vec3(0.2104542553, 0.793617785, -0.0040720468)),
    cones.dot(vec3(1.9779984951, -2.428592205, 0.4505937099)),
    cones.dot(vec3(0.0259040371, 0.7827717662, -0.808675766)),
  );
}

/** The 8×8 Bayer matrix, as thresholds in 0..1. */
const BAYER = Array.from({ length: 64 }, (_, at) => {
  const [x, y] = [at % 8, at >> 3];
  const rank = [0, 1, 2].reduce((sum, bit) => sum * 4 + (((x ^ y) >> bit) & 1) * 2 + ((y >> bit) & 1), 0);
  return (rank + 0.5) / 64;
});

const squared = (vector: Vec3) => vector.dot(vector);

/** Where the point nearest to `point` lies on the way from 0 to `end`, from 0 to 1. */
const along = (point: Vec3, end: Vec3) => point.dot(end).div(squared(end).max(1e-12)).clamp();

/** The index, below `count`, at which `cost` is least. */
const cheapest = (count: number, cost: (index: Float) => Float): Float =>
  loop(count, { best: 0, least: Infinity }, ({ best, least }, index) => {
    const own = cost(index);
    return { best: own.lt(least).select(index, best), least: own.min(least) };
  }).best;

export default definePlugin({
  id: "palette",
  version: 1,
  description: "Replaces each colour with the one in a palette that looks nearest, with or without ordered dither.",
  family: "pattern",
  example: "color.png palette colors=#2b1d1a,#5e3326,#9a4f35,#c98a5e,#7d7a72,#d8d0bd dither=1",
  inputs: {
    source: input.color({ description: "The map to recolour. Its alpha stays." }),
    swatches: input.color({
      optional: true,
      resample: false,
      description: "An image of any size whose colours, up to 256, are the palette.",
    }),
  },
  props: {
    colors: prop.text({
      optional: true,
      description: "The palette as a list such as #000,#ff8000. It adds to any swatches.",
    }),
    dither: prop.number({
      default: 0,
      min: 0,
      max: 1,
      description: "How much of the difference a pattern of a second colour makes up. It repeats every 8 pixels.",
    }),
  },
  space: "srgb",
  output({ inputs, props }) {
    if (parseColors(props.colors).length === 0 && !inputs.swatches) {
      throw new Error("It has no palette. Give it an image as swatches, or a list such as colors=#000,#ff8000.");
    }
    return { kind: "color", space: "srgb" };
  },
  async process({ inputs: { source, swatches }, props, createMap, compute }) {
    const colors = [...parseColors(props.colors), ...(swatches ? colorsOf(swatches) : [])];
    const stored = createMap({ channels: 3, width: colors.length, height: 1 });
    for (const channel of [0, 1, 2] as const) stored.channel(channel).set(colors.map((color) => color[channel]));
    const seen = await compute({ stored }, ({ inputs }) => oklab(srgbToLinear(inputs.stored.at())), {
      width: colors.length,
      height: 1,
    });
    const entry = (table: typeof seen, index: Float) =>
      vec3(0, 0, 0).map((_, channel) => lookup(table.channel(channel), index));

    return compute({ source }, ({ inputs, x, y }) => {
      const light = srgbToLinear(inputs.source.at());
      const target = oklab(light);
      const nearest = cheapest(colors.length, (index) => squared(entry(seen, index).sub(target)));
      if (props.dither === 0) return entry(stored, nearest);

      const from = entry(seen, nearest);
      const partner = cheapest(colors.length, (index) => {
        const [missing, step] = [target.sub(from), entry(seen, index).sub(from)];
        const share = along(missing, step);
        return squared(missing.sub(step.mul(share))).add(squared(step).mul(share).mul(GRAIN_COST));
      });
      // The eye averages light, so the share of each is found in linear light.
      const [first, second] = [entry(stored, nearest), entry(stored, partner)];
      const share = along(light.sub(srgbToLinear(first)), srgbToLinear(second).sub(srgbToLinear(first)));
      const threshold = lookup(BAYER, y.mod(8).mul(8).add(x.mod(8)));
      return share.mul(props.dither).gt(threshold).select(second, first);
    });
  },
});
