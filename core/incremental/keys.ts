import manifest from "../../package.json" with { type: "json" };
import { allows } from "../files/confinement.js";
import { filesOf } from "../files/open-props.js";
import type { Target } from "../files/write-image.js";
import type { RunRequest } from "../host/service.js";
import { maskPlugin } from "../plan/mask.js";
import type { PlanOptions } from "../plan/plan.js";
import { shrinkPlugin } from "../plan/reduce.js";
import { isStep, type Step } from "../plan/steps.js";
import { hashText } from "../platform/hash.js";
import { basename, extname } from "../platform/paths.js";
import type { Definition } from "../registry/definitions.js";
import type { Registry } from "../registry/registry.js";
import type { RunContext } from "../run/context.js";
import type { Ledger, RequestKey } from "./ledger.js";

/**
 * A key is the hash of everything that a result depends on, so equal keys mean equal pixels. A result has none
 * if it depends on something that cannot be hashed: a caller's array, a plugin object, or a file that cannot be read.
 */
export type Key = string | undefined;

const keyOf = (parts: readonly unknown[]): Key =>
  parts.includes(undefined) ? undefined : hashText(JSON.stringify([manifest.version, ...parts]));

function codeOf(definition: Definition, registry: Registry): string | undefined {
  const { builtIn, codeHash } = registry.originOf(definition);
  const code = builtIn || definition === maskPlugin || definition === shrinkPlugin ? "" : codeHash;
  return code === undefined ? undefined : `${definition.id} ${definition.version} ${code}`;
}

function outsideCode(definitions: ReadonlyMap<string, Definition>, registry: Registry): (string | undefined)[] {
  const outside = [...definitions.values()].filter((definition) => !registry.originOf(definition).builtIn);
  return outside.map((definition) => codeOf(definition, registry));
}

/** Gives each step its key. `ordered` has each step after those it reads. */
export async function assignKeys(
  ordered: readonly Step[],
  base: string,
  { registry, confinement }: RunContext,
  ledger: Ledger,
): Promise<void> {
  for (const step of ordered) {
    const { plugin, inputs, readAs = null } = step;
    const props = { ...step.props };
    const parts: unknown[] = [codeOf(plugin, registry), readAs, props, Object.keys(inputs)];
    for (const input of Object.values(inputs)) parts.push(isStep(input) ? input.key : input);
    for (const [name, path] of filesOf(plugin, step.props, base)) {
      // A file's name can decide its format, kind and axes. Its folder decides nothing.
      props[name] = basename(path);
      parts.push(
        allows(confinement, path, "read") ? await ledger.hashOf(path) : undefined,
        ...outsideCode(registry.formats, registry),
      );
    }
    // An outside `process` may run any other plugin as a step.
    if (plugin.process && !registry.originOf(plugin).builtIn) parts.push(...outsideCode(registry.plugins, registry));
    step.key = keyOf(parts);
  }
}

export function outputKey(step: Step, { path, format, bits, props }: Target, registry: Registry): Key {
  return keyOf([step.key, codeOf(format, registry), extname(path).toLowerCase(), bits ?? null, props]);
}

/** Returns a function that gives the key of a run of this project with some options. */
export function requestKeys({ loaded, confinement }: Pick<RunRequest, "loaded" | "confinement">, registry: Registry) {
  const code = [...outsideCode(registry.plugins, registry), ...outsideCode(registry.formats, registry)];
  const content = keyOf([loaded.project, loaded.warnings, confinement ?? null, ...code]);
  return ({ params, outDir, maps }: PlanOptions): RequestKey | undefined =>
    content === undefined || maps
      ? undefined
      : { name: hashText(JSON.stringify([loaded.file ?? loaded.base, params, outDir])), content };
}
