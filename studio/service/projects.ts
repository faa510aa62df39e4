// The projects that the studio starts from.
import { quote } from "../../api/internal.js";
import type { Editor } from "../../api/internal-studio.js";
import { basename, endsIn, projectName, safeName } from "../names.js";
import { type Origin, PROJECT_SUFFIX, type Routes, type SourceKind } from "../protocol.js";
import { type Path, setAt } from "../text.js";
import { invalid, reworded } from "./errors.js";
import type { Workspace } from "./workspace.js";

const DEFAULT_ENGINE = "godot";

export const EXAMPLES: readonly { id: string; title: string; sample?: string; from?: SourceKind; cell?: string }[] = [
  { id: "sprite", title: "A sprite", sample: "sprite", from: "sprite" },
  { id: "sheet", title: "A sprite sheet", sample: "sheet", from: "sprite", cell: "64x64" },
  { id: "photo", title: "A photo", sample: "color", from: "photo" },
  { id: "height", title: "A height map", sample: "height", from: "height" },
  ...["Wood", "Marble", "Stone", "Island", "Planet"].map((title) => ({ id: title.toLowerCase(), title })),
];

type Started = Routes["start"][1];

export interface Means {
  readonly workspace: Workspace;
  readonly declarations: Awaited<ReturnType<Editor["declare"]>>;
  readonly signal: AbortSignal;
  readExample(path: string): Promise<Uint8Array>;
}

const folderOf = (file: string) => file.slice(0, -basename(file).length);

function* textsIn(value: unknown, path: Path): Generator<[Path, string]> {
  if (typeof value === "string") yield [path, value];
  else if (typeof value === "object" && value !== null)
    for (const [key, item] of Object.entries(value))
      yield* textsIn(item, [...path, Array.isArray(value) ? Number(key) : key]);
}

/** A draft with the new paths that `moved` gives for those of its texts that name files. Its origin stays behind. */
export function withPaths(
  editor: Editor,
  draft: { text: string; path: string },
  moved: (path: string) => string | undefined,
) {
  const { maps, params, plugins, studio } = editor.parse(draft);
  // Its first source may not come along, so the files' roles cannot be changed.
  let text = setAt(draft.text, ["studio", "origin"], undefined);
  for (const [at, value] of textsIn({ maps, params, plugins, studio: { ...studio, origin: undefined } }, [])) {
    const path = moved(value);
    if (path !== undefined) text = setAt(text, at, path);
  }
  return text;
}

/** A project from a folder or zip below, with the paths of its files as they are from the workspace. */
async function adopt(workspace: Workspace, file: string): Promise<Started> {
  const [{ editor }, path, folder] = [workspace, workspace.resolve(file), folderOf(file)];
  editor.checkReadable(path);
  const text = withPaths(editor, { text: await editor.readText(path), path }, (name) =>
    editor.files.stat(workspace.resolve(folder + name))?.type === "file" ? folder + name : undefined,
  );
  await workspace.checkHarmless(workspace.draft(text), editor.plugins);
  return { text, name: projectName(file) };
}

/** The first project among some files that no other one uses as a node. */
async function mainAmong(workspace: Workspace, files: readonly string[]): Promise<string | undefined> {
  const [{ editor }, used] = [workspace, new Set<string>()];
  const projects = files.filter((file) => endsIn(file, [PROJECT_SUFFIX]));
  for (const file of projects) {
    const path = workspace.resolve(file);
    // What is wrong with a project is told when it is opened.
    const read = async () => editor.parse({ text: await editor.readText(path), path }).plugins;
    for (const name of (await read().catch(() => [])) ?? []) used.add(workspace.resolve(folderOf(file) + name));
  }
  return projects.find((file) => !used.has(workspace.resolve(file))) ?? projects[0];
}

/** The project that a source is, or that it holds together with all its sources, as an exported zip does. */
async function projectIn(workspace: Workspace, source: string): Promise<Started | undefined> {
  if (endsIn(source, [PROJECT_SUFFIX])) {
    if (source !== basename(source)) return adopt(workspace, source);
    const saved = await workspace.open(source);
    return { text: saved.text, name: projectName(source), saved };
  }
  // The projects in the workspace itself are opened by name.
  if (source === ".") return undefined;
  const file = await mainAmong(workspace, workspace.list(source));
  const project = file === undefined ? undefined : await adopt(workspace, file);
  const sources = project ? await workspace.sourcesOf(workspace.draft(project.text)) : [];
  return sources.every((path) => workspace.editor.files.stat(path)) ? project : undefined;
}

async function design(origin: Origin & { cell?: string | undefined }, engine: string, means: Means): Promise<Started> {
  const { workspace, declarations, signal } = means;
  const designed = await workspace.editor.design(origin, engine, safeName, declarations, { signal });
  // The list of roles tells of the files that are not used.
  const warnings = designed.warnings.filter(({ message }) => !message.startsWith("Not using")).map(reworded);
  return { ...designed, warnings };
}

export async function startProject(request: Routes["start"][0], means: Means): Promise<Started> {
  const [{ engine = DEFAULT_ENGINE, ...wanted }, { workspace, readExample }] = [request, means];
  if ("source" in wanted) {
    workspace.editor.checkReadable(workspace.resolve(wanted.source));
    return (await projectIn(workspace, wanted.source)) ?? design(wanted, engine, means);
  }
  const example = EXAMPLES.find(({ id }) => id === wanted.example);
  if (!example) throw invalid(`There is no example ${quote(wanted.example)}.`);
  const { id, sample, from, cell } = example;
  if (!sample) {
    const text = new TextDecoder().decode(await readExample(id + PROJECT_SUFFIX));
    return { text: setAt(text, ["$schema"], undefined), name: id };
  }
  const source = await workspace.add(`example-${id}.png`, await readExample(`samples/${sample}.png`));
  return design({ source, from, cell }, engine, means);
}
