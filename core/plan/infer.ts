import type { Description, Kind } from "../../sdk/description.js";
import type { Path } from "../base/errors.js";
import { blame, type Mistakes } from "../base/errors.js";
import { quote, subject } from "../base/wording.js";
import type { LoadedProject } from "../project/load.js";
import { locator } from "../project/positions.js";
import { fixedKind, gathered, inputAt, splitKey } from "../registry/sockets.js";
import type { PlanContext } from "./context.js";
import { describeCall, InputError } from "./describe.js";
import { openProps } from "./file-props.js";
import { maskPlugin } from "./mask.js";
import type { Step } from "./step.js";
import { isStep } from "./step.js";

/** Where readers differ, the kind from which the others can still be read wins. */
const PRECEDENCE: readonly Kind[] = ["normal", "color", "data", "height"];

/** Tells each step the kind its readers want, looking through inputs that take any kind. */
export function inferWantedKinds(ordered: readonly Step[]): void {
  for (const { plugin, inputs, readAs, result } of ordered.toReversed()) {
    const inherits = fixedKind(plugin, result) === undefined;
    for (const [name, source] of Object.entries(inputs)) {
      if (!isStep(source) || (plugin === maskPlugin && name === "base")) continue;
      const declared = inputAt(plugin, name)?.kind;
      const wanted = declared !== "any" ? declared : inherits ? readAs : undefined;
      source.readAs = PRECEDENCE.find((kind) => kind === wanted || kind === source.readAs);
    }
  }
}

/** Opens each step's files and describes its result. A step after a wrong one stays undescribed. */
export async function inferDescriptions(
  ordered: readonly Step[],
  loaded: LoadedProject,
  context: PlanContext,
  mistakes: Mistakes,
) {
  const neutrals = new Map<Step, number | undefined>();
  for (const step of ordered) {
    const { map, plugin, path, inputs } = step;
    const place = (...within: Path) => ({
      ...locator(loaded.positions)([...path, ...within], "key"),
      map,
      plugin: plugin.id,
    });
    try {
      step.opened = (step.found && step.opened) || (await openProps(step, context));
      if (Object.values(inputs).some((input) => isStep(input) && !input.description)) continue;
      if (plugin === maskPlugin) {
        const { result, base } = inputs as { result: Step; base?: Step };
        const [from, to] = [base?.description?.kind, result.description?.kind];
        if (from !== to && !(from === "data" && to === "height")) delete inputs.base;
        step.props = step.opened = { neutral: neutrals.get(result) ?? 0 };
      }
      const given = Object.entries(inputs).map(([name, input]) => [
        name,
        isStep(input) ? (input.description as Description) : input,
      ]);
      context.enter(place());
      const { description, stated, first, ...seen } = await describeCall(
        { ...step, props: step.opened },
        Object.fromEntries(given),
        context,
      );
      step.description = description;
      const ignored = plugin.ignores?.({
        inputs: gathered(plugin, seen.inputs),
        props: seen.props,
        readAs: step.readAs,
      });
      for (const name of step.stated?.filter((name) => ignored?.[name]) ?? []) {
        const message = `The property ${quote(name)} of ${plugin.id} has no effect with ${ignored?.[name]}. Remove it, or change that.`;
        context.warn({ ...place("props", name), message });
      }
      neutrals.set(step, stated.neutral ?? (stated.kind ? undefined : neutrals.get(inputs[first ?? ""] as Step)));
    } catch (error) {
      const at = error instanceof InputError ? place("inputs", ...splitKey(error.input)) : place();
      mistakes.addError(blame(error, "invalid", `${subject(map, plugin.id)} cannot run. `, at), map);
    }
  }
}
