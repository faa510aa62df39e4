import { input } from "../../sdk/inputs.js";
import { mix, vec3 } from "../../sdk/kernel/vectors.js";
import { definePlugin } from "../../sdk/plugin.js";
import { prop } from "../../sdk/props.js";

/** The step that a map's `mask` stands for. As a plugin it gets resampling, cells and fusing; it is not registered. */
export const maskPlugin = definePlugin({
  id: "mask",
  version: 1,
  description: "Mixes a result with what it was made from.",
  inputs: {
    result: input.any({ decoded: true }),
    mask: input.data(),
    base: input.any({ decoded: true, optional: true }),
  },
  props: { neutral: prop.number({ default: 0, description: "What black leaves where there is no base." }) },
  // Elevations stay true where both sides of the mask have them in the same unit.
  output({ inputs: { result, base } }) {
    const [own, other] = [result, base].map((map) => JSON.stringify(map?.georeference));
    return { georeference: own === other || undefined };
  },
  kernel({ inputs: { result, mask, base }, props, output }) {
    const isNormal = output.kind === "normal";
    const [from, to] = [base?.at() ?? (isNormal ? vec3(0, 0, 1) : props.neutral), result.at()];
    const amount = mask.at().mul(mask.alpha.at()).clamp();
    const between = mix<number>(from, to, amount);
    const partial = amount.ge(1).select<number>(to, isNormal ? between.normalize() : between);
    const hasAlpha = result.hasAlpha || base?.hasAlpha;
    return {
      value: amount.le(0).select<number>(from, partial),
      alpha: hasAlpha ? mix((base ?? result).alpha.at(), result.alpha.at(), amount) : undefined,
    };
  },
});
