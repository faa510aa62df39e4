import type { Description, Kind } from "../../sdk/description.js";
import type { Plugin } from "../../sdk/plugin.js";
import type { Path } from "../base/errors.js";
import type { Constant, ParsedProps } from "../registry/props.js";

/** One call of a plugin. A map is one step, followed by one for each filter and one for its mask. */
export interface Step {
  readonly map: string;
  /** Where it stands in the project. */
  readonly path: Path;
  readonly plugin: Plugin;
  readonly inputs: Record<string, Step | Constant>;
  /** Which result, for a plugin that has several. The steps of one call's results share a `call`. */
  readonly result?: string | undefined;
  readonly call?: object | undefined;
  /** The folder that paths in its properties are relative to. */
  readonly base: string;
  /** As written, once checked. */
  props: ParsedProps;
  /** The names of those that the project sets. */
  readonly stated?: readonly string[];
  /** Set while planning: the same with files opened, the kind its readers want, and what it will make. */
  opened?: ParsedProps | undefined;
  readAs?: Kind | undefined;
  description?: Description;
  /** The files that its properties lead to without naming them. */
  found?: readonly string[];
  /** The hash of all that its result depends on, where that is needed and can be known. */
  key?: string | undefined;
}

export const isStep = (input: Step | Constant): input is Step => "plugin" in input;

/** The steps that `roots` need, each after those it reads, but for those that are ready and what only they need. */
export function inOrder(roots: Iterable<Step>, isReady?: (step: Step) => boolean): Step[] {
  const ordered = new Set<Step>();
  const visit = (step: Step) => {
    if (ordered.has(step) || isReady?.(step)) return;
    for (const input of Object.values(step.inputs)) if (isStep(input)) visit(input);
    ordered.add(step);
  };
  for (const root of roots) visit(root);
  return [...ordered];
}
