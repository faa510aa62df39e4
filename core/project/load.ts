import { blame, invalid, Mistakes, type Problem } from "../base/errors.js";
import type { Files } from "../base/files.js";
import { MAX_MAPS, MAX_PROJECT_BYTES } from "../base/limits.js";
import type { PluginSource } from "../base/platform.js";
import { explainShape } from "../base/shapes.js";
import { quote } from "../base/wording.js";
import { dirname, shown } from "../files/paths.js";
import { parseJson } from "./json.js";
import { type Locate, locator, type Positions } from "./positions.js";
import { PROJECT_VERSION, type Project } from "./project.js";
import { createProjectSchema } from "./schema.js";
import { decodeText, doubleByteReadings } from "./text.js";

/** A project of the right shape, and where each part of it stands. */
export interface LoadedProject {
  readonly project: Project;
  /** The absolute path of its file, if it has one. */
  readonly file?: string | undefined;
  /** The folder that its paths are relative to. */
  readonly base: string;
  readonly positions: Positions | undefined;
  /** Unknown keys. They do not hinder planning, so they are reported along with what it finds. */
  readonly mistakes: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** Project files that are plugins to it, where it is not trusted to name code. */
  readonly projects?: readonly PluginSource[] | undefined;
}

export const isProjectFile = (name: string): boolean => /\.jsonc?$/i.test(name);

let schema: ReturnType<typeof createProjectSchema> | undefined;

/** Reads a JSON file as people save them. */
export async function readJson(files: Files, path: string) {
  const [source, file] = [files.open(path), shown(files, path)];
  if (source.length > MAX_PROJECT_BYTES) {
    throw invalid(`It has ${source.length} bytes, and a project may have ${MAX_PROJECT_BYTES}. Is it the right file?`, {
      file,
    });
  }
  const bytes = await source.read();
  let isGuess = false;
  try {
    const { text, guessed } = decodeText(bytes);
    isGuess = guessed !== undefined;
    const message = `It is not UTF-8, so it was read as ${guessed}. Save it as UTF-8 if names come out wrong.`;
    return { ...parseJson(text, file), warnings: guessed ? [{ file, message }] : [] };
  } catch (error) {
    if (isGuess && doubleByteReadings(bytes).some(isJson)) {
      const message =
        "It is in a code page such as Shift JIS (cp932), GBK or Big5, and does not say which. Save it as UTF-8.";
      throw invalid(message, { file });
    }
    throw blame(error, "invalid", "", { file });
  }
}

function isJson(text: string): boolean {
  try {
    return Boolean(parseJson(text, ""));
  } catch {
    return false;
  }
}

/** Reads a project from a file, or takes it as an object whose paths are relative to `base`. */
export async function loadProject(files: Files, source: string | Project, base = "."): Promise<LoadedProject> {
  if (typeof source !== "string")
    return checkProject({ value: source, positions: undefined, warnings: [] }, undefined, files.path.resolve(base));
  const file = files.path.resolve(source);
  return checkProject(await readJson(files, file), file, dirname(files, file));
}

/** Takes a text as the content of the project file at an absolute path. */
export function loadProjectText(files: Files, text: string, file: string): LoadedProject {
  return checkProject({ ...parseJson(text, shown(files, file)), warnings: [] }, file, dirname(files, file));
}

function checkProject(
  { value, positions, warnings }: Pick<LoadedProject, "positions" | "warnings"> & { value: unknown },
  file: string | undefined,
  base: string,
): LoadedProject {
  const locate = locator(positions);
  checkVersion(value, locate);

  schema ??= createProjectSchema();
  const found = explainShape(schema, value);
  const mistakes = found.map(({ message, path, at }) => ({ ...locate(path, at), message }));
  if (found.some(({ at }) => at === "value")) {
    const all = new Mistakes();
    for (const { message, ...place } of mistakes) all.add(message, place);
    all.throwIfAny();
  }
  const project = value as Project;
  const count = Object.values(project.maps).reduce((sum, map) => sum + 1 + (map.filters?.length ?? 0), 0);
  if (count > MAX_MAPS)
    throw invalid(`It has ${count} maps and filters, and the limit is ${MAX_MAPS}. Split it.`, locate(["maps"], "key"));
  return { project, file, base, positions, mistakes, warnings };
}

function checkVersion(value: unknown, locate: Locate): void {
  const written = (value as Partial<Project> | null)?.version ?? PROJECT_VERSION;
  const version = Number(written);
  if (version === PROJECT_VERSION) return;
  throw invalid(
    Number.isInteger(version) && version > PROJECT_VERSION
      ? `The project has format version ${version}, and this texmill reads up to ${PROJECT_VERSION}. Update texmill.`
      : `The project's "version" is that of its format, and must be ${PROJECT_VERSION}, but it is ${quote(written)}.`,
    locate(["version"]),
  );
}

/** The plugins that a project names, each with its place. */
export const pluginSourcesOf = ({ project, base, positions }: LoadedProject): PluginSource[] =>
  (project.plugins ?? []).map((name, index) => ({ name, base, place: locator(positions)(["plugins", index]) }));
