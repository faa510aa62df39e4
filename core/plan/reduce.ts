import type { Size } from "../../sdk/description.js";
import { input } from "../../sdk/inputs.js";
import { loop } from "../../sdk/kernel/loop.js";
import { float } from "../../sdk/kernel/values.js";
import { vector } from "../../sdk/kernel/vectors.js";
import { definePlugin } from "../../sdk/plugin.js";
import { prop } from "../../sdk/props.js";
import type { WrittenLength } from "../registry/prop-scalars.js";
import type { ParsedProps } from "../registry/props.js";
import type { Step } from "./step.js";
import { isStep } from "./step.js";

const MOST_REDUCTION = 128;

const shrunk = ({ width, height }: Size, factor: number): Size => ({
  width: Math.max(1, Math.round(width / factor)),
  height: Math.max(1, Math.round(height / factor)),
});

/** The step that follows each source in a reduced preview. It is not registered. */
export const shrinkPlugin = definePlugin({
  id: "shrink",
  version: 1,
  description: "Averages blocks of pixels.",
  inputs: { source: input.any() },
  props: { factor: prop.integer({ description: "The side of a block." }) },
  output: ({ inputs, props }) => ({ ...shrunk(inputs.source, props.factor), georeference: true }),
  kernel({ inputs: { source }, props: { factor }, output, x, y }) {
    const [across, down] = [source.description.width / output.width, source.description.height / output.height];
    const first = { sum: vector(Array(source.pixel(0, 0).size).fill(0)), weight: float(0), alpha: float(0) };
    const total = loop(factor * factor, first, ({ sum, weight, alpha }, tap) => {
      const row = tap.div(factor).floor();
      const at = [
        x.add(tap.mod(factor).add(0.5).div(factor)).mul(across),
        y.add(row.add(0.5).div(factor)).mul(down),
      ] as const;
      // A clear pixel counts only where all around it are clear too.
      const own = source.alpha.pixel(...at).add(source.hasAlpha ? 1e-6 : 0);
      return {
        sum: sum.add(source.pixel(...at).mul(own)),
        weight: weight.add(own),
        alpha: alpha.add(source.alpha.pixel(...at)),
      };
    });
    return {
      value: total.sum.div(total.weight),
      alpha: source.hasAlpha ? total.alpha.div(factor * factor) : undefined,
    };
  },
});

export function shrinkStep(step: Step, factor: number): Step {
  return factor === 1
    ? step
    : {
        map: step.map,
        path: step.path,
        base: step.base,
        plugin: shrinkPlugin,
        props: { factor },
        inputs: { source: step },
      };
}

/** The power of two by which these described steps must shrink for none to be larger than `maxSide`. */
export function reductionFor(steps: readonly Step[], maxSide: number): number {
  const side = Math.max(1, ...steps.flatMap(({ description }) => [description?.width ?? 1, description?.height ?? 1]));
  return Math.min(MOST_REDUCTION, 2 ** Math.max(0, Math.ceil(Math.log2(side / maxSide))));
}

/** Copies of steps that give about the same picture, `factor` times smaller: sizes and lengths in pixels shrink with it. */
export function reduceSteps(ordered: readonly Step[], factor: number): Map<Step, Step> {
  const reduced = new Map<Step, Step>();
  for (const step of ordered) {
    const declared = step.plugin.props ?? {};
    const types = Object.values(declared).map(({ type }) => type);
    // A source's own step stays as it is, so its decoded pixels are shared with the full-size run.
    if (
      !Object.values(step.inputs).some(isStep) &&
      (types.some((type) => type.startsWith("image")) || !types.includes("size"))
    ) {
      reduced.set(step, shrinkStep(step, factor));
      continue;
    }
    const scaleOne = (name: string, value: unknown) => {
      if (declared[name]?.type === "size") return shrunk(value as Size, factor);
      const length = declared[name]?.type === "length" && value !== "auto" ? (value as WrittenLength) : undefined;
      return length && !length.share ? { ...length, amount: length.amount / factor } : value;
    };
    const scale = (props: ParsedProps = {}) =>
      Object.fromEntries(Object.entries(props).map(([name, value]) => [name, scaleOne(name, value)]));
    const inputs = Object.entries(step.inputs).map(([name, source]) => [
      name,
      isStep(source) ? reduced.get(source) : source,
    ]);
    reduced.set(step, {
      ...step,
      props: scale(step.props),
      opened: scale(step.opened),
      inputs: Object.fromEntries(inputs),
    });
  }
  return reduced;
}
