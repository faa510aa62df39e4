import { Mistakes } from "../base/errors.js";
import { quote, suggest } from "../base/wording.js";
import { identity, shown } from "../files/paths.js";
import type { LoadedProject } from "../project/load.js";
import { applyParams, type Params, UNRESOLVED } from "../project/params.js";
import { locator } from "../project/positions.js";
import type { ComplainAt } from "./calls.js";
import type { PlanContext } from "./context.js";
import { filesOf } from "./file-props.js";
import { inferDescriptions, inferWantedKinds } from "./infer.js";
import { maskPlugin } from "./mask.js";
import { buildSteps, inOrder, type Step } from "./steps.js";
import { type SuppliedMap, suppliedStep } from "./supplied.js";
import type { Target } from "./targets.js";
import { planTarget } from "./targets.js";

export interface PlanOptions {
  /** Values for the project's `${params}`. */
  readonly params?: Params | undefined;
  /** The folder that outputs are relative to, in place of the project's. */
  readonly outDir?: string | undefined;
  /** Maps given as typed arrays, by id. Each adds a map to the project, or replaces one. */
  readonly maps?: Readonly<Record<string, SuppliedMap>> | undefined;
}

/** A map that is wanted, and the file it goes to unless it is wanted as an array. */
export interface Goal {
  readonly map: string;
  readonly step: Step;
  readonly target?: Target | undefined;
}

/** What a project asks for, checked as far as can be without opening a source. */
export interface Plan {
  readonly loaded: LoadedProject;
  readonly goals: readonly Goal[];
  /** The steps that the goals need, each after those it reads, and the files that they read. */
  readonly steps: readonly Step[];
  readonly sources: readonly string[];
  readonly mistakes: Mistakes;
}

/** Checks a whole project against the declarations. The goals are its outputs, or else the maps in `wanted`. */
export function plan(
  loaded: LoadedProject,
  options: PlanOptions,
  context: PlanContext,
  wanted?: readonly string[],
): Plan {
  const [{ base }, { files }] = [loaded, context];
  const locate = locator(loaded.positions);
  const mistakes = new Mistakes();
  for (const { message, ...place } of loaded.mistakes) mistakes.add(message, place);
  for (const warning of loaded.warnings) context.warn(warning);

  const { maps, outputs, name } = applyParams(loaded, options.params ?? {}, mistakes);
  const supplied = new Map(Object.entries(options.maps ?? {}).map(([id, raster]) => [id, suppliedStep(id, raster)]));
  const built = buildSteps(maps, supplied, locate, context, mistakes);
  // All readers count, so that a file has the same kind whichever maps are asked for.
  inferWantedKinds(inOrder([...built.values()].filter((step) => step !== undefined)));

  const requests = wanted?.map((map) => ({ map, path: undefined })) ?? outputs;
  if (requests.length === 0 && !wanted && loaded.mistakes.length === 0) {
    mistakes.add(
      'The project has no outputs. Add one, such as "outputs": [{ "map": "…", "path": "out.png" }].',
      locate(["outputs"]),
    );
  }
  const folder = options.outDir === undefined ? base : files.path.resolve(options.outDir);
  const goals = requests.flatMap((output, index) => {
    const { map } = output;
    const complain: ComplainAt = (message, path, at) =>
      mistakes.add(message, locate(wanted ? [] : ["outputs", index, ...path], at));
    if (Object.values(output).includes(UNRESOLVED)) return [];
    if (!built.has(map)) complain(`There is no map ${quote(map)}. ${suggest(map, built.keys())}`, ["map"]);
    const step = built.get(map);
    const target = wanted
      ? undefined
      : planTarget(output, { folder, name, plugin: step && makerOf(step).plugin }, context, complain);
    return step ? [{ map, step, target, complain }] : [];
  });

  const steps = inOrder(goals.map(({ step }) => step));
  const sources = steps.flatMap(({ plugin, props }) => [...filesOf(plugin, props, base, files).values()]);
  const read = new Set(
    (wanted ? [] : [...(loaded.file ? [loaded.file] : []), ...sources]).map((path) => identity(files, path)),
  );
  const written = new Set<string>();
  for (const { target, complain } of goals) {
    if (!target) continue;
    const [file, key] = [() => quote(shown(files, target.path)), identity(files, target.path)];
    if (read.has(key))
      complain(`${file()} is an input of this run, so it may not be overwritten. Choose another path.`, ["path"]);
    else if (written.has(key)) complain(`Two outputs would both write ${file()}. Give one another path.`, ["path"]);
    written.add(key);
  }
  return { loaded, goals, steps, sources, mistakes };
}

/** Checks the steps that `goals` need against their files' headers, and throws all of the plan's mistakes together. */
export async function verify({ loaded, mistakes }: Plan, goals: readonly Goal[], context: PlanContext): Promise<void> {
  await inferDescriptions(inOrder(goals.map(({ step }) => step)), loaded, context, mistakes);
  mistakes.throwIfAny();
}

/** The step of a map's own plugin, before its filters and mask. */
export function makerOf(step: Step): Step {
  const isLater = step.plugin === maskPlugin || step.path.includes("filters", 2);
  return isLater ? makerOf(Object.values(step.inputs)[0] as Step) : step;
}
