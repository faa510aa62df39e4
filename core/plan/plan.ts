import type { DescribedRaster } from "../../sdk/maps.js";
import { Mistakes } from "../errors.js";
import { filesOf } from "../files/open-props.js";
import type { Target } from "../files/write-image.js";
import { identity, resolve, shown } from "../platform/paths.js";
import type { LoadedProject } from "../project/load.js";
import { applyParams, type Params, UNRESOLVED } from "../project/params.js";
import { locator } from "../project/positions.js";
import type { RunContext } from "../run/context.js";
import { quote, suggest } from "../wording.js";
import type { ComplainAt } from "./calls.js";
import { inferDescriptions, inferWantedKinds } from "./infer.js";
import { maskPlugin } from "./mask.js";
import { buildSteps, inOrder, type Step } from "./steps.js";
import { suppliedStep } from "./supplied.js";
import { planTarget } from "./targets.js";

export interface PlanOptions {
  /** Values for the project's `${params}`. */
  readonly params?: Params | undefined;
  /** The folder that outputs are relative to, in place of the project's. */
  readonly outDir?: string | undefined;
  /** Maps given as typed arrays, by id. Each adds a map to the project, or replaces one. */
  readonly maps?: Readonly<Record<string, DescribedRaster>> | undefined;
}

/** A map that is wanted, and the file it goes to unless it is wanted as an array. */
export interface Goal {
  readonly map: string;
  readonly step: Step;
  readonly target?: Target | undefined;
}

/** Checked work: nothing in it is known to be wrong. */
export interface Plan {
  readonly goals: readonly Goal[];
  readonly base: string;
}

/**
 * Checks a whole project from declarations and file headers, and throws all its mistakes together.
 * The goals are its outputs, or else the maps in `wanted`.
 */
export async function plan(
  loaded: LoadedProject,
  options: PlanOptions,
  context: RunContext,
  wanted?: readonly string[],
): Promise<Plan> {
  const { base } = loaded;
  const locate = locator(loaded.positions);
  const mistakes = new Mistakes();
  for (const { message, ...place } of loaded.mistakes) mistakes.add(message, place);
  for (const warning of loaded.warnings) context.warn(warning);

  const { maps, outputs, name } = applyParams(loaded, options.params ?? {}, mistakes);
  const supplied = new Map(Object.entries(options.maps ?? {}).map(([id, raster]) => [id, suppliedStep(id, raster)]));
  const steps = buildSteps(maps, supplied, locate, context, mistakes);
  const complainAt =
    (index: number): ComplainAt =>
    (message, path, at) =>
      mistakes.add(message, locate(wanted ? [] : ["outputs", index, ...path], at));

  const requests = wanted?.map((map) => ({ map, path: undefined })) ?? outputs;
  if (requests.length === 0 && loaded.mistakes.length === 0) {
    mistakes.add(
      'The project has no outputs. Add one, such as "outputs": [{ "map": "…", "path": "out.png" }].',
      locate(["outputs"]),
    );
  }
  const folder = options.outDir === undefined ? base : resolve(options.outDir);
  const goals = requests.flatMap((output, index) => {
    const { map } = output;
    if (Object.values(output).includes(UNRESOLVED)) return [];
    if (!steps.has(map)) complainAt(index)(`There is no map ${quote(map)}. ${suggest(map, steps.keys())}`, ["map"]);
    const step = steps.get(map);
    const naming = { folder, name, plugin: step && makerOf(step).plugin };
    const target = wanted ? undefined : planTarget(output, naming, context.registry, complainAt(index));
    return step ? [{ map, step, target, complain: complainAt(index) }] : [];
  });

  const ordered = inOrder(goals.map(({ step }) => step));
  const sources = [...(loaded.file ? [loaded.file] : []), ...sourcesOf(ordered, base)];
  const [read, written] = [new Set(sources.map(identity)), new Set<string>()];
  for (const { target, complain } of goals) {
    if (!target) continue;
    const [file, key] = [quote(shown(target.path)), identity(target.path)];
    if (read.has(key))
      complain(`${file} is an input of this run, so it may not be overwritten. Choose another path.`, ["path"]);
    else if (written.has(key)) complain(`Two outputs would both write ${file}. Give one another path.`, ["path"]);
    written.add(key);
  }

  inferWantedKinds(ordered);
  await inferDescriptions(ordered, loaded, context, mistakes);
  mistakes.throwIfAny();
  return { goals, base };
}

/** The files that these steps read. */
export function sourcesOf(steps: readonly Step[], base: string): string[] {
  return steps.flatMap(({ plugin, props }) => [...filesOf(plugin, props, base).values()]);
}

/** The step of a map's own plugin, before its filters and mask. */
function makerOf(step: Step): Step {
  const isLater = step.plugin === maskPlugin || step.path.includes("filters", 2);
  return isLater ? makerOf(Object.values(step.inputs)[0] as Step) : step;
}
