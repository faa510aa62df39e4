import {
  definePlugin,
  type Float,
  input,
  loop,
  mix,
  prop,
  type Sampler,
  slopeFromHeight,
  statistics,
  unitNormal,
  type Vec2,
  type Vector,
  vec2,
} from "texmill/sdk";

/** Keeps a path that meets only clear pixels from dividing by 0. */
const LEAST_WEIGHT = 1e-4;

/** A bilinear read. The offset stays apart from the position, so that it rounds alike all over the map. */
function readNear<N extends number>(map: Sampler<N>, x: Float, y: Float, offset: Vec2): Vector<N> {
  const [corner, part] = [offset.floor().add(vec2(x, y)), offset.fract()];
  const row = (at: Float) => mix<N>(map.pixel(corner.x, at), map.pixel(corner.x.add(1), at), part.x);
  return mix<N>(row(corner.y), row(corner.y.add(1)), part.y);
}

export default definePlugin({
  id: "slope-blur",
  version: 1,
  description: "Smears a map down the slopes of a height map: chipped edges, drips and swollen shapes.",
  family: "pattern",
  example: "bricks size=256x256 columns=2 rows=5 slope-blur height=height.png strength=4% mode=min",
  inputs: {
    source: input.any({ decoded: true, description: "The map to smear. Its alpha stays." }),
    height: input.height({ description: "The slopes to follow, such as noise. Its contrast does not matter." }),
  },
  props: {
    strength: prop.length({
      default: "2%",
      min: -65536,
      max: 65536,
      slider: [-100, 100],
      description: "How far the steepest slopes carry a value. A negative one carries it uphill.",
    }),
    mode: prop.choice({
      choices: ["mean", "min", "max"],
      default: "mean",
      description: "What is kept of the values on the way. The least eats into bright shapes; the greatest grows them.",
    }),
    samples: prop.integer({
      default: 16,
      min: 1,
      max: 256,
      slider: [1, 64],
      description: "Steps along the way. Too few leave terraces.",
    }),
  },
  output({ inputs, props }) {
    if (inputs.source.kind === "normal" && props.mode !== "mean") {
      throw new Error(
        `The mode ${props.mode} would leave a normal map's vectors invalid. Smear its height map instead.`,
      );
    }
    return {};
  },
  async process(context) {
    const {
      inputs: { source, height },
      props,
      output,
      compute,
      discard,
      progress,
    } = context;
    const steepness = await compute({ height }, ({ inputs }) => slopeFromHeight(inputs.height).length());
    const { mean } = await statistics(context, steepness);
    discard(steepness);
    if (!(mean > 0) || props.strength === 0) return source;

    // Steps point uphill, where values come from. They level off on slopes steeper than the mean.
    const steps = await compute({ height }, ({ inputs }) => {
      const slope = slopeFromHeight(inputs.height).div(mean).mul(vec2(1, -1));
      return slope.div(slope.dot(slope).add(1).sqrt()).mul(props.strength / props.samples);
    });
    progress(0.1);

    return compute({ source, steps }, ({ inputs: { source, steps }, x, y }) => {
      const walk = <N extends number>(map: Sampler<N>, keep: (kept: Vector, met: Vector) => Vector): Vector =>
        loop(props.samples, { offset: vec2(0, 0), kept: map.at() as Vector }, ({ offset, kept }) => {
          const next = offset.add(readNear(steps, x, y, offset).xy);
          return { offset: next, kept: keep(kept, readNear(map, x, y, next)) };
        }).kept;
      const sum = (map: Sampler) => walk(map, (kept, met) => kept.add(met));

      if (props.mode === "min") return walk(source, (kept, met) => kept.min(met));
      if (props.mode === "max") return walk(source, (kept, met) => kept.max(met));
      if (output.kind === "normal") return unitNormal(sum(source).xyz);
      if (output.kind !== "color" || !source.hasAlpha) return sum(source).div(props.samples + 1);
      // The colour of a clear pixel is not seen, and must not leak into those that are.
      const weights = sum(source.map((_, alpha) => alpha.max(LEAST_WEIGHT)));
      return sum(source.map((color, alpha) => color.mul(alpha.max(LEAST_WEIGHT)))).div(weights);
    });
  },
});
