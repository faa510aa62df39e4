import { exp, type FloatMap, statistics, type ToolboxContext } from "texmill/sdk";

/** The declaration of the result that {@link sedimentMask} gives. */
export const sedimentResult = {
  kind: "data",
  bits: 16,
  description: "A mask that is whiter the more the ground has risen. For the depth, subtract the heights.",
} as const;

/** Where the ground rose, in 0..1. It is measured against the mean change, so that heights may be in any unit. */
export async function sedimentMask(context: ToolboxContext, before: FloatMap<1>, after: FloatMap<1>) {
  const { compute } = context;
  const moved = await compute({ before, after }, ({ inputs }) => inputs.after.at().sub(inputs.before.at()).abs());
  const { mean } = await statistics(context, moved);
  context.discard(moved);
  return compute({ before, after }, ({ inputs }) => {
    const rise = inputs.after.at().sub(inputs.before.at()).max(0);
    return exp(rise.div(-2 * Math.max(mean, 1e-20))).complement();
  });
}
