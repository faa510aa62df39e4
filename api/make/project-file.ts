import { invalid } from "../../core/base/errors.js";
import type { Files } from "../../core/base/files.js";
import type { Platform } from "../../core/base/platform.js";
import { shown } from "../../core/files/paths.js";
import type { Project } from "../../core/project/project.js";
import { isEdited, markOf } from "./mark.js";

/** A project as text, with one map or output to a line. */
export function formatProject(project: Project): string {
  const inline = (value: unknown) => JSON.stringify(value, undefined, 1).replace(/\n */g, " ");
  const block = (open: string, lines: string[], close: string) =>
    `${open}\n${lines.map((line) => `    ${line}`).join(",\n")}\n  ${close}`;
  const { maps, outputs = [], ...rest } = project;
  const members = [
    ...Object.entries(rest).map(([key, value]) => `"${key}": ${inline(value)}`),
    `"maps": ${block(
      "{",
      Object.entries(maps).map(([id, map]) => `${JSON.stringify(id)}: ${inline(map)}`),
      "}",
    )}`,
    `"outputs": ${block("[", outputs.map(inline), "]")}`,
  ];
  return `{\n${members.map((member) => `  ${member}`).join(",\n")}\n}\n`;
}

/** The text to save a made project as. */
export function markedProject(project: Project, hash: Platform["hash"]): string {
  const body = formatProject(project);
  return `// ${markOf(body, hash)} Edit it freely, then use texmill run.\n${body}`;
}

/** Throws if a file is there that is not an untouched result of `make`. */
export async function refuseIfEdited(files: Files, path: string, hash: Platform["hash"]): Promise<void> {
  if (!(await isEdited(files, path, hash))) return;
  throw invalid("This project has been edited. Run it with `texmill run`, or replace it with --force.", {
    file: shown(files, path),
  });
}
