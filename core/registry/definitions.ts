import type { Format } from "../../sdk/format.js";
import type { Plugin } from "../../sdk/plugin.js";
import { toolboxTasks } from "../../sdk/toolbox/tasks.js";
import type { TaskAddress } from "../base/platform.js";

/** What can be registered. */
export type Definition = Plugin | Format;

/** Lower-case words joined by hyphens. */
export const ID_PATTERN = /^[a-z][a-z\d]*(-[a-z\d]+)*$/;

export const isFormat = (definition: Definition): definition is Format => "extensions" in definition;

/** The plugins and formats that a module exports, singly or in arrays. */
export function definitionsIn(module: object): Definition[] {
  const exported: unknown[] = Object.values(module).flat();
  const defined = (value: unknown) => typeof value === "object" && value !== null && "sdk" in value;
  return [...new Set(exported.filter(defined))] as Definition[];
}

/** The task at an address, given the exports of the module that it names. */
export function taskIn(module: object, { owner, name }: TaskAddress): unknown {
  if (owner === undefined) return toolboxTasks[name];
  return definitionsIn(module).find(({ id, tasks }) => id === owner && tasks?.[name])?.tasks?.[name];
}
