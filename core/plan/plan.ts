import type { Plugin } from "../../sdk/plugin.js";
import { Mistakes } from "../base/errors.js";
import { quote } from "../base/wording.js";
import { identity, shown } from "../files/paths.js";
import type { LoadedProject } from "../project/load.js";
import { applyParams, type Params, UNRESOLVED } from "../project/params.js";
import { locator } from "../project/positions.js";
import type { ProjectOutput } from "../project/project.js";
import type { ComplainAt } from "./calls.js";
import type { PlanContext } from "./context.js";
import { filesOf } from "./file-props.js";
import { inferDescriptions, inferWantedKinds } from "./infer.js";
import type { Step } from "./step.js";
import { inOrder } from "./step.js";
import { StepGraph } from "./step-graph.js";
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
  /** The further maps that its writer consults. */
  readonly inputs?: Readonly<Record<string, Step>>;
  /** The plugin whose suffix and format name the file, where its path does not. */
  readonly plugin?: Plugin | undefined;
}

export const stepsOf = ({ step, inputs = {} }: Goal): Step[] => [step, ...Object.values(inputs)];

/** What a project asks for, checked as far as can be without opening a source. */
export interface Plan {
  readonly loaded: LoadedProject;
  readonly goals: readonly Goal[];
  /** The steps that the goals need, each after those it reads, and the files that they read. */
  readonly steps: readonly Step[];
  readonly sources: readonly string[];
  readonly mistakes: Mistakes;
}

/** Checks a whole project against the declarations. The goals are its outputs, or else the maps in `wanted`, or all. */
export function plan(
  loaded: LoadedProject,
  options: PlanOptions,
  context: PlanContext,
  wanted?: readonly string[] | "all",
): Plan {
  const [{ base }, { files }] = [loaded, context];
  const locate = locator(loaded.positions);
  const mistakes = new Mistakes();
  for (const { message, ...place } of loaded.mistakes) mistakes.add(message, place);
  for (const warning of loaded.warnings) context.warn(warning);

  const { maps, outputs, name } = applyParams(loaded, options.params ?? {}, mistakes);
  const supplied = new Map(Object.entries(options.maps ?? {}).map(([id, raster]) => [id, suppliedStep(id, raster)]));
  const graph = new StepGraph(loaded, maps, supplied, context, mistakes);
  const all = graph.all();
  // All readers count, so that a file has the same kind whichever maps are asked for.
  inferWantedKinds(inOrder(all.values()));

  const requests: readonly ProjectOutput[] =
    (wanted === "all" ? [...all.keys()] : wanted)?.map((map) => ({ map, path: undefined })) ?? outputs;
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
    const { step, plugin } = graph.find(map, (message) => complain(message, ["map"])) ?? {};
    const target = wanted ? undefined : planTarget(output, { folder, name, plugin }, context, complain);
    const inputs = Object.entries(output.inputs ?? {}).flatMap(([name, id]) => {
      const found = graph.find(id, (message) => complain(message, ["inputs", name]));
      return found ? [[name, found.step] as const] : [];
    });
    return step ? [{ map, step, target, inputs: Object.fromEntries(inputs), plugin, complain }] : [];
  });

  const steps = inOrder(goals.flatMap(stepsOf));
  const sources = steps.flatMap((step) => [...filesOf(step, files).values()]);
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
  await inferDescriptions(inOrder(goals.flatMap(stepsOf)), loaded, context, mistakes);
  mistakes.throwIfAny();
}
