// After Musgrave, Kolb and Mace, "The synthesis and rendering of eroded fractal terrains" (1989). Here the first
// rounds pair distant pixels, as trading between neighbours alone would need thousands of rounds on a large map.
import { commonProps, definePlugin, type Float, float, input, prop, wraps } from "texmill/sdk";
import { sedimentMask, sedimentResult } from "./sediment.js";

/** With eight partners, a greater share could lift a pixel above them all. */
const SHARE = 1 / 9;

/** Turning the partners by this share of their spacing in each round leaves no direction favoured. */
const GOLDEN = 0.618034;

type Offset = readonly [dx: number, dy: number];

/** Eight offsets of about this length, in opposite pairs. */
function partners(reach: number, round: number): Offset[] {
  return [0, 1, 2, 3].flatMap((index): Offset[] => {
    const angle = ((index + (reach < 1.5 ? 0 : (round * GOLDEN) % 1)) * Math.PI) / 4;
    const [dx, dy] = [Math.round(reach * Math.cos(angle)), Math.round(reach * Math.sin(angle))];
    return [
      [dx, dy],
      [-dx, -dy],
    ];
  });
}

export default definePlugin({
  id: "thermal-erosion",
  version: 1,
  description: "Crumbles slopes that are too steep into scree at their feet. No ground is lost or gained.",
  family: "terrain",
  example:
    "noise size=256x256 type=ridged frequency=2 tile=xy thermal-erosion relief=20% angle=30 hillshade relief=20%",
  suffix: "_height",
  inputs: { height: input.height({ description: "The terrain." }) },
  props: {
    relief: commonProps.relief(),
    angle: prop.angle({ default: 35, min: 0, max: 89, description: "The steepest slope on which rubble rests." }),
    radius: prop.length({
      default: "1%",
      min: 0,
      slider: [0, 64],
      description: "The farthest that rubble falls in one round.",
    }),
    iterations: prop.integer({
      default: 40,
      min: 0,
      max: 10000,
      slider: [0, 200],
      description: "Rounds. Few soften the sharpest edges, and many leave nothing steeper than the angle.",
    }),
  },
  results: {
    height: ({ inputs }) => ({ kind: "height", bits: inputs.height.bits === 32 ? 32 : 16 }),
    sediment: sedimentResult,
  },
  async process(context) {
    const { inputs, props, output, wanted, compute, discard, progress } = context;
    const { width, height: rows, tile } = output;
    // The rise per pixel, in stored values, that holds.
    const repose = Math.tan((props.angle * Math.PI) / 180) / Math.max(Math.abs(props.relief), 1e-20);
    const farthest = Math.max(1, Math.min(props.radius, Math.max(width, rows) / 2));
    const within = (at: Float, side: number) => at.ge(0).and(at.lt(side)).select(1, 0);

    let ground = inputs.height;
    for (let round = 0; round < props.iterations; round++) {
      const offsets = partners(farthest ** Math.max(0, 1 - (1.25 * round) / props.iterations), round);
      const next = await compute({ ground }, ({ inputs: { ground }, x, y }) => {
        // Each of a pair finds the same amount with the opposite sign, which is what conserves the mass.
        const gained = offsets.reduce((sum, [dx, dy]) => {
          const [rise, held] = [ground.at(dx, dy).sub(ground.at()), repose * Math.hypot(dx, dy)];
          let loose = rise.sub(rise.clamp(-held, held));
          if (!wraps(tile, "x")) loose = loose.mul(within(x.add(dx), width));
          if (!wraps(tile, "y")) loose = loose.mul(within(y.add(dy), rows));
          return sum.add(loose);
        }, float(0));
        return ground.at().add(gained.mul(SHARE));
      });
      if (ground !== inputs.height) discard(ground);
      ground = next;
      progress((round + 1) / props.iterations);
    }
    return {
      height: ground,
      sediment: wanted.has("sediment") ? await sedimentMask(context, inputs.height, ground) : undefined,
    };
  },
});
