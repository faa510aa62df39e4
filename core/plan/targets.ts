import type { Bits, Space } from "../../sdk/description.js";
import type { Format } from "../../sdk/format.js";
import type { Plugin } from "../../sdk/plugin.js";
import { prop } from "../../sdk/props.js";
import { allows, outsideMessage } from "../files/confinement.js";
import { strayEscape } from "../files/open-props.js";
import { depthsOf, type Target } from "../files/write-image.js";
import { statOf } from "../platform/files.js";
import { extname, join, resolveWritten, shown } from "../platform/paths.js";
import type { ProjectOutput } from "../project/project.js";
import { parseProps, parseValue } from "../props/parse.js";
import type { Registry } from "../registry/registry.js";
import type { RunContext } from "../run/context.js";
import { list, quote, suggest } from "../wording.js";
import type { ComplainAt } from "./calls.js";

const BITS = prop.choice({ choices: [8, 16, 32], description: "" });

/** The options under `write` that every format has. */
export const commonWriteProps = {
  space: prop.choice({
    choices: ["srgb", "linear"],
    optional: true,
    description: "The transfer curve to store a colour map in. Default: sRGB in integers, linear in floats.",
  }),
};

/** What fills in the parts of a path that an output leaves out. */
export interface Naming {
  readonly folder: string;
  readonly name: string | undefined;
  readonly plugin: Plugin | undefined;
}

export function completePath(
  { map, path = "" }: ProjectOutput,
  { folder, name, plugin }: Naming,
  registry: Registry,
): string {
  const given = resolveWritten(folder, path);
  const isFolder = /(^|[\\/])\.?$/.test(path) || statOf(given)?.isDirectory();
  if (!isFolder && extname(given)) return given;
  const safeMap = map.replace(/[^\p{L}\p{N}_-]/gu, "_");
  const whole = isFolder ? join(given, name === undefined ? safeMap : name + (plugin?.suffix ?? `_${safeMap}`)) : given;
  return whole + (registry.formats.get(plugin?.format ?? "png")?.extensions[0] ?? ".png");
}

function findWriter(path: string, registry: Registry, complain: ComplainAt): Format | undefined {
  const extension = extname(path).toLowerCase();
  const writers = [...registry.formats.values()].filter(({ write }) => write);
  // The last is the one that the user added, where two claim an extension.
  const format = writers.findLast(({ extensions }) => extensions.includes(extension));
  const known = writers.flatMap(({ extensions }) => extensions);
  const all = `Use ${list(known, "or")}.`;
  const isRead = [...registry.formats.values()].some(({ extensions }) => extensions.includes(extension));
  if (!format)
    complain(`No format writes ${quote(extension)} files. ${isRead ? all : suggest(extension, known, all)}`, ["path"]);
  return format;
}

/** Checks one output's path, depth and options against its format. Returns nothing if it complained. */
export function planTarget(
  output: ProjectOutput,
  naming: Naming,
  { registry, confinement }: RunContext,
  complain: ComplainAt,
): Target | undefined {
  const stray = strayEscape(output.path ?? "");
  if (stray) return void complain(stray, ["path"]);
  const path = completePath(output, naming, registry);
  if (!allows(confinement, path, "written")) return void complain(outsideMessage(path, "written"), ["path"]);
  if (statOf(path)?.isFile() === false) {
    return void complain(`${quote(shown(path))} exists and is not a file. Choose another path.`, ["path"]);
  }
  const format = findWriter(path, registry, complain);
  if (!format) return undefined;

  const declared = { ...commonWriteProps, ...format.write?.props };
  const props = parseProps(`The ${format.id} writer`, declared, output.write ?? {}, (message, name, at) =>
    complain(message, name === undefined ? ["write"] : ["write", name], at),
  );
  const asked = output.bits === undefined ? { value: undefined } : parseValue(BITS, output.bits);
  if ("error" in asked) return void complain(`"bits" ${asked.error}`, ["bits"]);
  const [bits, depths] = [asked.value as Bits | undefined, depthsOf(format, path)];
  if (bits && !depths.includes(bits)) {
    const general = [...registry.formats.values()].filter(({ write }) => write?.channels?.includes(3) !== false);
    const others = general.flatMap((other) =>
      other.extensions.filter((extension) => depthsOf(other, `_${extension}`).includes(bits)).slice(0, 1),
    );
    const remedy = `Ask for ${list(depths, "or")} bits${others.length > 0 ? `, or save as ${list(others, "or")}` : ""}.`;
    return void complain(`${quote(shown(path))} cannot store ${bits} bits. ${remedy}`, ["bits"]);
  }
  return props && { path, format, bits, space: props.space as Space | undefined, props };
}
