import type { Bits, Space } from "../../sdk/description.js";
import type { Format } from "../../sdk/format.js";
import type { Plugin } from "../../sdk/plugin.js";
import { prop } from "../../sdk/props.js";
import { list, quote, suggest } from "../base/wording.js";
import { extname, resolveWritten, shown } from "../files/paths.js";
import type { ProjectOutput } from "../project/project.js";
import type { ParsedProps } from "../registry/props.js";
import { parseProps, parseValue } from "../registry/props.js";
import type { Registry } from "../registry/registry.js";
import { commonWriteProps, depthsOf } from "../registry/writers.js";
import type { ComplainAt } from "./calls.js";
import type { PlanContext } from "./context.js";
import { strayEscape } from "./file-props.js";

const BITS = prop.choice({ choices: [8, 16, 32], description: "" });

/** A file to write, and how. */
export interface Target {
  /** Absolute. */
  readonly path: string;
  readonly format: Format;
  /** The depth that was asked for, which the format is known to have. */
  readonly bits: Bits | undefined;
  readonly space: Space | undefined;
  readonly props: ParsedProps;
}

/** What fills in the parts of a path that an output leaves out. */
export interface Naming {
  readonly folder: string;
  readonly name: string | undefined;
  readonly plugin: Plugin | undefined;
}

export function completePath(
  { map, path = "" }: ProjectOutput,
  { folder, name, plugin }: Naming,
  { registry, files }: PlanContext,
): string {
  const given = resolveWritten(files, folder, path);
  const isFolder = /(^|[\\/])\.?$/.test(path) || files.stat(given)?.type === "folder";
  if (!isFolder && extname(given)) return given;
  const safeMap = map.replace(/[^\p{L}\p{N}_-]/gu, "_");
  const file = name === undefined ? safeMap : name + (plugin?.suffix ?? `_${safeMap}`);
  const whole = isFolder ? files.path.resolve(given, `./${file}`) : given;
  return whole + (registry.formats.get(plugin?.format ?? "png")?.extensions[0] ?? ".png");
}

function findWriter(path: string, registry: Registry, complain: ComplainAt): Format | undefined {
  const extension = extname(path).toLowerCase();
  const writers = [...registry.formats.values()].filter(({ write }) => write);
  // The last is the one that the user added, where two claim an extension.
  const format = writers.findLast(({ extensions }) => extensions.includes(extension));
  if (format) return format;
  const known = writers.flatMap(({ extensions }) => extensions);
  const all = `Use ${list(known, "or")}.`;
  const isRead = [...registry.formats.values()].some(({ extensions }) => extensions.includes(extension));
  return void complain(`No format writes ${quote(extension)} files. ${isRead ? all : suggest(extension, known, all)}`, [
    "path",
  ]);
}

/** Checks one output's path, depth and options against its format. Returns nothing if it complained. */
export function planTarget(
  output: ProjectOutput,
  naming: Naming,
  context: PlanContext,
  complain: ComplainAt,
): Target | undefined {
  const { registry, files } = context;
  const stray = strayEscape(output.path ?? "");
  if (stray) return void complain(stray, ["path"]);
  const path = completePath(output, naming, context);
  const refusal = files.forbids?.(path, "written");
  if (refusal) return void complain(refusal, ["path"]);
  if ((files.stat(path)?.type ?? "file") !== "file") {
    return void complain(`${quote(shown(files, path))} exists and is not a file. Choose another path.`, ["path"]);
  }
  const format = findWriter(path, registry, complain);
  if (!format) return undefined;

  const consulted = Object.keys(format.write?.inputs ?? {});
  for (const name of Object.keys(output.inputs ?? {}).filter((name) => !consulted.includes(name))) {
    const remedy = consulted.length > 0 ? suggest(name, consulted) : "Remove it.";
    complain(`The ${format.id} writer has no input ${quote(name)}. ${remedy}`, ["inputs", name], "key");
  }
  const declared = { ...commonWriteProps, ...format.write?.props };
  const props = parseProps(`The ${format.id} writer`, declared, output.write ?? {}, (message, name, at) =>
    complain(message, name === undefined ? ["write"] : ["write", name], at),
  );
  const asked = output.bits === undefined ? { value: undefined } : parseValue(BITS, output.bits);
  if ("error" in asked) return void complain(`"bits" ${asked.error}`, ["bits"]);
  const [bits, depths] = [asked.value as Bits | undefined, depthsOf(format, extname(path))];
  if (bits && !depths.includes(bits)) {
    const general = [...registry.formats.values()].filter(({ write }) => write?.channels?.includes(3) !== false);
    const others = general.flatMap((other) =>
      other.extensions.filter((extension) => depthsOf(other, extension).includes(bits)).slice(0, 1),
    );
    const remedy = `Ask for ${list(depths, "or")} bits${others.length > 0 ? `, or save as ${list(others, "or")}` : ""}.`;
    return void complain(`${quote(shown(files, path))} cannot store ${bits} bits. ${remedy}`, ["bits"]);
  }
  return props && { path, format, bits, space: props.space as Space | undefined, props };
}
