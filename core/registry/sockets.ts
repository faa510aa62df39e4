// What goes into a plugin and what comes out. Within the host, each item of a list is an input of its own: `layers[0]`.

import type { Kind } from "../../sdk/description.js";
import type { Input } from "../../sdk/inputs.js";
import type { Plugin } from "../../sdk/plugin.js";
import { quote } from "../base/wording.js";

export const itemKey = (name: string, index: number): string => `${name}[${index}]`;

/** The name and the index in the key of an input. */
export function splitKey(key: string): [name: string] | [name: string, index: number] {
  if (!key.endsWith("]")) return [key];
  const [, name = key, index] = /^(.*)\[(\d+)\]$/.exec(key) ?? [];
  return index === undefined ? [name] : [name, Number(index)];
}

export const inputAt = ({ inputs }: Plugin, key: string): Input | undefined => inputs?.[splitKey(key)[0]];

/** Inputs as a plugin sees them, with the items of each list gathered. */
export function gathered<Value>(
  { inputs = {} }: Plugin,
  byKey: Readonly<Record<string, Value>>,
): Record<string, Value> {
  const itemsOf = (name: string) =>
    Object.keys(byKey).flatMap((key) => (splitKey(key)[0] === name ? [byKey[key]] : []));
  const entries = Object.entries(inputs).map(([name, { list }]) => [name, list ? itemsOf(name) : byKey[name]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

type Stating = Plugin["output"] & { readonly description?: string };

/** What a plugin declares of each of its results. One that has only one declares none. */
export const resultsOf = (plugin: Plugin): Readonly<Record<string, Stating>> => plugin.results ?? {};

/** The kind of a result, where that is always the same and can be told without running the plugin. */
export function fixedKind(plugin: Plugin, result: string | undefined): Kind | undefined {
  const parts = [result === undefined ? undefined : resultsOf(plugin)[result], plugin.output];
  const telling = parts.find((part) => typeof part === "function" || part?.kind);
  return typeof telling === "object" ? telling.kind : undefined;
}

/** One result, out of what a kernel or process returned. */
export function pickResult(returned: unknown, name: string | undefined): unknown {
  const value = name === undefined ? returned : (returned as Record<string, unknown> | undefined)?.[name];
  if (name === undefined || value !== undefined) return value;
  throw new TypeError(`It gave nothing for its result ${quote(name)}. Return an object such as { ${name}: … }.`);
}
