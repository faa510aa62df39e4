import type { ImageFile, SourceFiles } from "../../sdk/files.js";
import type { PropFiles } from "../../sdk/mesh.js";
import type { Prop } from "../../sdk/props.js";
import { blame, failed } from "../base/errors.js";
import type { Files } from "../base/files.js";
import { Memos } from "../base/memo.js";
import { quote } from "../base/wording.js";
import { dirname, resolveWritten, shown } from "../files/paths.js";
import { decodeText } from "../project/text.js";
import type { ParsedProps } from "../registry/props.js";
import type { PlanContext } from "./context.js";
import type { Step } from "./step.js";

type Opening = Pick<PlanContext, "files" | "openImage" | "openMesh">;
type WithFiles = Pick<Step, "plugin" | "props" | "base">;

export const namesFiles = (prop: Prop | undefined): boolean => ["file", "image", "images"].includes(prop?.type ?? "");

/** Whether a property leads to files that it does not name. */
const leadsFurther = (prop: Prop) => prop.type === "images" || (prop.type === "file" && prop.open !== undefined);

const declarations = new Memos<string, { name: string; prop: Prop }[]>(1);
const filePropsOf = (plugin: Step["plugin"]) =>
  declarations.get(plugin, "", () =>
    Object.entries(plugin.props ?? {}).flatMap(([name, prop]) => (namesFiles(prop) ? [{ name, prop }] : [])),
  );

/** The absolute path of each single file that a plugin's properties name. */
export function filesOf({ plugin, props, base }: WithFiles, files: Files): Map<string, string> {
  const named = filePropsOf(plugin).filter(({ name, prop }) => prop.type !== "images" && props[name]);
  return new Map(named.map(({ name }) => [name, resolveWritten(files, base, props[name] as string)]));
}

/** Refuses a Windows path whose backslashes JSON has read as escapes, as in "art\tiles\new.png". */
export function strayEscape(written: string): string | undefined {
  if (!/[\b\f\n\r\t]/.test(written)) return undefined;
  return `The path ${quote(written)} has a lone backslash, which JSON reads as a control character. Write / or \\\\.`;
}

/** `found` is given each path that is opened or asked about. */
export function createReader({ files, openImage, openMesh }: Opening, found: string[]): PropFiles {
  const noted = (path: string) => found[found.push(files.path.resolve(path)) - 1] as string;
  const reader: PropFiles = {
    resolve: (beside, written) => resolveWritten(files, dirname(files, beside), written),
    exists: (path) => files.stat(files.path.resolve(path))?.type === "file",
    siblings: (path) => files.list(dirname(files, path)),
    open: (path) => files.open(noted(path)),
    readText: async (path) => decodeText(await files.open(noted(path)).read()).text,
    openImage: (path) => openImage(noted(path), {}),
    openMesh: (path) => openMesh(path, reader),
  };
  return reader;
}

async function openImages(written: string | readonly string[], base: string, files: Files, reader: SourceFiles) {
  const { findFiles } = await import("../files/glob.js");
  const paths = [written].flat().flatMap((pattern) => findFiles(files, base, pattern));
  const images: ImageFile[] = [];
  for (const path of paths) images.push(await reader.openImage(path));
  return images;
}

/** Turns the paths among a plugin's properties into absolute paths and opened files. */
export async function openProps(call: WithFiles, context: Opening, found: string[] = []): Promise<ParsedProps> {
  const [{ plugin, props, base }, { files, openImage }] = [call, context];
  const declared = plugin.props ?? {};
  if (filePropsOf(plugin).length === 0) return props;
  const options = Object.fromEntries(Object.entries(props).filter(([name]) => !Object.hasOwn(declared, name)));
  const [opened, reader] = [{ ...props }, createReader(context, found)];
  for (const [name, path] of filesOf(call, files)) {
    const [prop, stray] = [declared[name], strayEscape(props[name] as string)];
    if (stray && !files.stat(path)) throw failed(stray);
    try {
      if (prop?.type === "file") opened[name] = files.open(path) && (prop.open ? await prop.open(path, reader) : path);
      else opened[name] = await openImage(path, options);
    } catch (error) {
      throw blame(error, "failed", "The file cannot be read. ", { file: shown(files, path) });
    }
  }
  for (const { name, prop } of filePropsOf(plugin))
    if (prop.type === "images" && props[name])
      opened[name] = await openImages(props[name] as string, base, files, reader);
  return opened;
}

/** Opens the properties that lead to further files, and gives those. What fails here fails again when it is described. */
export async function findFurtherFiles({ steps }: { steps: readonly Step[] }, context: Opening): Promise<string[]> {
  const all: string[] = [];
  for (const step of steps) {
    if (!filePropsOf(step.plugin).some(({ name, prop }) => step.props[name] && leadsFurther(prop))) continue;
    const found: string[] = [];
    step.opened = await openProps(step, context, found).catch(() => undefined);
    step.found = found;
    all.push(...found);
  }
  return all;
}
