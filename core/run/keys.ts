import packageJson from "../../package.json" with { type: "json" };
import { Memos } from "../base/memo.js";
import { basename, extname } from "../files/paths.js";
import { filesOf } from "../plan/file-props.js";
import { maskPlugin } from "../plan/mask.js";
import type { Goal, PlanOptions } from "../plan/plan.js";
import { shrinkPlugin } from "../plan/reduce.js";
import type { Step } from "../plan/step.js";
import { isStep } from "../plan/step.js";
import type { Target } from "../plan/targets.js";
import { type Definition, isFormat } from "../registry/definitions.js";
import type { Registry } from "../registry/registry.js";
import type { RunContext, RunRequest } from "./context.js";
import type { RequestKey } from "./manifest.js";

/**
 * A key is the hash of everything that a result depends on, so equal keys mean equal pixels. A result has none
 * if it depends on something that cannot be hashed: a caller's array, a plugin object, or a file that cannot be read.
 */
export type Key = string | undefined;

const keyOf = ({ platform }: RunContext, parts: readonly unknown[]): Key =>
  parts.includes(undefined) ? undefined : platform.hash(JSON.stringify([packageJson.version, ...parts]));

function codeOf(definition: Definition, registry: Registry): string | undefined {
  const { builtIn, codeHash } = registry.originOf(definition);
  const code = builtIn || definition === maskPlugin || definition === shrinkPlugin ? "" : codeHash;
  return code === undefined ? undefined : `${definition.id} ${definition.version} ${code}`;
}

const outsideCode = (registry: Registry, of: "formats" | "plugins") =>
  registry.outside.filter((each) => isFormat(each) === (of === "formats")).map((each) => codeOf(each, registry));

/** Gives each step its key. `ordered` has each step after those it reads. */
export async function assignKeys(
  ordered: readonly Step[],
  context: RunContext,
  manifest = context.manifestIn(undefined),
): Promise<void> {
  const { registry, files } = context;
  for (const step of ordered) {
    const { plugin, inputs, readAs = null } = step;
    const props = { ...step.props };
    const parts: unknown[] = [codeOf(plugin, registry), readAs, props, Object.keys(inputs), step.result ?? null];
    for (const input of Object.values(inputs)) parts.push(isStep(input) ? input.key : input);
    for (const [name, path] of [...filesOf(step, files), ...(step.found ?? []).entries()]) {
      // A file's name can decide its format, kind and axes. Its folder decides nothing.
      props[name] = basename(path);
      parts.push(await manifest.hashOf(path), ...outsideCode(registry, "formats"));
    }
    // Further files that could not all be found say nothing of the result.
    if (step.found && !step.opened) parts.push(undefined);
    // An outside `process` may run any other plugin as a step.
    if (plugin.process && !registry.originOf(plugin).builtIn) parts.push(...outsideCode(registry, "plugins"));
    step.key = keyOf(context, parts);
  }
}

export function outputKey(
  { step, inputs = {} }: Goal,
  { path, format, bits, props }: Target,
  context: RunContext,
): Key {
  const [code, consulted] = [
    codeOf(format, context.registry),
    Object.entries(inputs).flatMap(([name, { key }]) => [name, key]),
  ];
  return keyOf(context, [step.key, code, extname(path).toLowerCase(), bits ?? null, props, ...consulted]);
}

const contents = new Memos<string, Key>(1);

/** Returns a function that gives the key of a run of this project with some options. */
export function requestKeys({ loaded, access }: RunRequest, context: RunContext) {
  const { registry, platform } = context;
  const parts = [access.disk, ...outsideCode(registry, "plugins"), ...outsideCode(registry, "formats")];
  const content = contents.get(loaded, JSON.stringify(parts), () =>
    keyOf(context, [loaded.project, loaded.warnings, ...parts]),
  );
  return ({ params, outDir, maps }: PlanOptions): RequestKey | undefined =>
    content === undefined || maps
      ? undefined
      : { name: platform.hash(JSON.stringify([loaded.file ?? loaded.base, params, outDir])), content };
}
