import {
  alphaWeights,
  type Float,
  type FloatMap,
  gaussianBlur,
  luma,
  prop,
  softLimit,
  statistics,
  type ToolboxContext,
} from "texmill/sdk";

/** A map that varies by less than this, five 8-bit steps, is nearly plain, and its noise is not stretched. */
const LEAST_DEVIATION = 0.02;

/** The properties of a map that varies around a level. */
export const variationProps = (amount: number) => ({
  variation: prop.number({
    default: amount,
    min: 0,
    max: 1,
    slider: [0, 0.5],
    description: "How far it typically strays from that level.",
  }),
  radius: prop.length({
    default: "4%",
    min: 0,
    max: 65536,
    slider: [1, 256],
    description: "The size of the surroundings that each pixel is compared with.",
  }),
});

export interface Variation {
  readonly map: FloatMap<1>;
  /** Turns the map into standard deviations, so that faint and bold materials vary alike. */
  readonly scale: number;
}

/** How far each pixel's luma stands above its surroundings within `radius`. Clear pixels do not count, and get 0. */
export async function variationOf(context: ToolboxContext, source: FloatMap, radius: number): Promise<Variation> {
  const { compute } = context;
  const weights = await alphaWeights(context, source);
  const value = await compute({ source }, ({ inputs }) => luma(inputs.source.at()));
  const around = await gaussianBlur(context, value, radius, { weights, edge: "average" });
  const map = await compute({ source, value, around }, ({ inputs: { source, value, around } }) =>
    source.alpha.at().gt(0).select(value.at().sub(around.at()), 0),
  );
  const { deviation } = await statistics(context, map, { weights });
  return { map, scale: 1 / Math.hypot(deviation, LEAST_DEVIATION) };
}

/** `level + change`, bent so that it nears 0 and 1 but is never cut off. */
export function aroundLevel(level: number, change: Float): Float {
  const within = (room: number) => softLimit(change, Math.max(room, 1e-6));
  return change
    .gt(0)
    .select(within(1 - level), within(level))
    .add(level)
    .clamp();
}
