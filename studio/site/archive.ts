import { Zip, ZipPassThrough } from "fflate";
import { projectName, safeName } from "../names.js";
import { PROJECT_SUFFIX, type Routes } from "../protocol.js";
import { invalid } from "../service/errors.js";
import { withPaths } from "../service/projects.js";
import type { Workspace } from "../service/workspace.js";

/** More needs the zip format's 64-bit form, which fflate does not write. */
const MOST_BYTES = 2 ** 32 - 2 ** 24;

/** The files of a zip go into a plain folder. One named `rock.zip` could not be unpacked beside a zip of that name. */
const unzipped = (path: string) => path.replace(/\.zip\//gi, "-zip/");

/** A zip of an export, with the project and its sources. Images are compressed already, so all is stored as it is. */
export async function archive(workspace: Workspace, text: string, report: Routes["export"][1]): Promise<File> {
  const { editor } = workspace;
  const { name = workspace.saved && projectName(workspace.saved.file), ...rest } =
    editor.parse(workspace.draft(text)).studio ?? {};
  const title = safeName(String(name ?? "material"));
  const viewed = [rest.mesh, rest.environment].filter((path) => typeof path === "string");
  const paths = new Set([...report.outputs.map(({ path }) => path), ...report.files, ...report.sources, ...viewed]);
  const held = [...paths].filter((path) => editor.files.stat(workspace.resolve(path))?.type === "file");
  const files = held.map((path) => [path, editor.files.open(workspace.resolve(path))] as const);
  if (files.reduce((bytes, [, { length }]) => bytes + length, 0) > MOST_BYTES)
    throw invalid("The maps and their sources are more than the 4 GiB that a zip holds. Open a folder to export into.");

  const parts: Blob[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    parts.push(new Blob([piece as Uint8Array<ArrayBuffer>]));
  });
  const add = (path: string, bytes: Uint8Array) => {
    const entry = new ZipPassThrough(path);
    zip.add(entry);
    entry.push(bytes, true);
  };
  const moved = (path: string) => (path !== unzipped(path) && paths.has(path) ? unzipped(path) : undefined);
  const project = held.some(moved) ? withPaths(editor, workspace.draft(text), moved) : text;
  // A project that this one uses may have its name.
  add(title + (paths.has(title + PROJECT_SUFFIX) ? "-main" : "") + PROJECT_SUFFIX, new TextEncoder().encode(project));
  for (const [path, file] of files) add(unzipped(path), await file.read());
  zip.end();
  return new File(parts, `${title}.zip`, { type: "application/zip" });
}
