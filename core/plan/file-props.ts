import type { Plugin } from "../../sdk/plugin.js";
import { failed } from "../base/errors.js";
import type { Files } from "../base/files.js";
import { quote } from "../base/wording.js";
import { resolveWritten } from "../files/paths.js";
import type { ParsedProps } from "../registry/props.js";
import type { PlanContext } from "./context.js";

/** The absolute path of each file that a plugin's properties name. */
export function filesOf({ props = {} }: Plugin, parsed: ParsedProps, base: string, files: Files): Map<string, string> {
  const named = Object.keys(props).filter(
    (name) => ["file", "image"].includes(props[name]?.type ?? "") && parsed[name],
  );
  return new Map(named.map((name) => [name, resolveWritten(files, base, parsed[name] as string)]));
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
  { files, openImage }: Pick<PlanContext, "files" | "openImage">,
): Promise<ParsedProps> {
  const declared = plugin.props ?? {};
  const options = Object.fromEntries(Object.entries(parsed).filter(([name]) => !Object.hasOwn(declared, name)));
  const opened = { ...parsed };
  for (const [name, path] of filesOf(plugin, parsed, base, files)) {
    const stray = strayEscape(parsed[name] as string);
    if (stray && !files.stat(path)) throw failed(stray);
    if (declared[name]?.type === "image") opened[name] = await openImage(path, options);
    else opened[name] = files.open(path) && path;
  }
  return opened;
}
