import type { Plugin } from "../../sdk/plugin.js";
import { failed } from "../errors.js";
import { openSource, statOf } from "../platform/files.js";
import { resolveWritten } from "../platform/paths.js";
import type { ParsedProps } from "../props/parse.js";
import type { RunContext } from "../run/context.js";
import { quote } from "../wording.js";
import { confine } from "./confinement.js";
import { openImage } from "./read-image.js";

/** The absolute path of each file that a plugin's properties name. */
export function filesOf({ props = {} }: Plugin, parsed: ParsedProps, base: string): Map<string, string> {
  const named = Object.keys(props).filter(
    (name) => ["file", "image"].includes(props[name]?.type ?? "") && parsed[name],
  );
  return new Map(named.map((name) => [name, resolveWritten(base, parsed[name] as string)]));
}

/** Refuses a Windows path whose backslashes JSON has read as escapes, as in "art\tiles\new.png". */
export function strayEscape(written: string): string | undefined {
  if (!/[\b\f\n\r\t]/.test(written)) return undefined;
  return `The path ${quote(written)} has a lone backslash, which JSON reads as a control character. Write / or \\\\.`;
}

/** Turns the paths among a plugin's properties into absolute paths and opened images. */
export async function openProps(
  plugin: Plugin,
  parsed: ParsedProps,
  base: string,
  context: RunContext,
): Promise<ParsedProps> {
  const declared = plugin.props ?? {};
  const options = Object.fromEntries(Object.entries(parsed).filter(([name]) => !Object.hasOwn(declared, name)));
  const opened = { ...parsed };
  for (const [name, path] of filesOf(plugin, parsed, base)) {
    confine(path, "read", context.confinement);
    const stray = strayEscape(parsed[name] as string);
    if (stray && !statOf(path)) throw failed(stray);
    if (declared[name]?.type === "image") opened[name] = await openImage(path, options, context);
    else opened[name] = openSource(path) && path;
  }
  return opened;
}
