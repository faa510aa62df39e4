// What can be added to the graph: plugins, the folder's other projects, and dropped files.
import { endingsOf, endsIn, projectName } from "../../names.js";
import { type PluginDeclaration, PROJECT_SUFFIX } from "../../protocol.js";
import { setAt } from "../../text.js";
import { call } from "../api.js";
import { titleOf } from "../controls/notation.js";
import type { Entry } from "../controls/palette.js";
import { addFile, attempt } from "../document/actions.js";
import { freeId, type Point, placeMaps, stepFor } from "../document/edits.js";
import { type Project, readProject } from "../document/project.js";
import { edit, pluginNamed, studio, useStudio } from "../document/state.js";
import { usePlain } from "../document/use-plain.js";
import { previews } from "../preview/previews.js";

/** Its id is a plugin's, or the path of a project that is not one yet. */
export interface Addition extends Entry {
  readonly props?: object;
}

const isProject = (path: string) => endsIn(path, [PROJECT_SUFFIX]);
const listed = ({ json: { plugins } }: Project): unknown[] => (Array.isArray(plugins) ? plugins : []);
const lists = (project: Project, path: string) => listed(project).some((name) => name === path || name === `./${path}`);

const projectEntry = (path: string): Addition => ({
  id: path,
  title: titleOf(projectName(path)),
  family: "projects",
  description: `The project ${path}.`,
});

export function useAdditions(): readonly Addition[] {
  const plugins = useStudio(({ session }) => session?.plugins) ?? [];
  const others = usePlain(({ projects, project, saved }) =>
    projects.filter((path) => path !== saved?.file && !lists(project, path)),
  );
  return [...plugins.map(({ props: _, ...entry }) => entry), ...others.map(projectEntry)];
}

/** Whether a dropped file is an image or a project. Anything else is for starting a project from. */
export const isAddable = ({ name }: File) =>
  isProject(name) || endsIn(name, endingsOf(studio.get().session?.formats ?? [], "read"));

export async function additionFor(file: File): Promise<Addition | undefined> {
  const [path, image] = [await addFile(file), pluginNamed(studio.get(), "image")];
  if (path === undefined) return undefined;
  return isProject(path) ? projectEntry(path) : image && { ...image, props: { path } };
}

function withPlugin(text: string, path: string): string {
  const project = readProject(text);
  return lists(project, path) ? text : setAt(text, ["plugins", listed(project).length], path);
}

/** The plugin that a project would be. The document is left alone, so that a refusal leaves nothing behind. */
const declareProject = (path: string) =>
  attempt("Opening…", async () => {
    const { text = "", project } = studio.get();
    const id = projectName(path).toLowerCase().replace(/[ _]+/g, "-");
    const steps = [...project.maps.values()].flatMap((map) => [map, ...map.filters]);
    if (pluginNamed(studio.get(), id)?.family !== "projects" && steps.some(({ plugin }) => plugin.split(".")[0] === id))
      throw new Error(`${path} would take the place of the plugin "${id}", which this project uses. Rename the file.`);
    const session = await call("session", { text: withPlugin(text, path) });
    const [problem] = session.problems;
    if (problem) throw new Error(`${problem.file ?? path} was not added: ${problem.message}`);
    studio.set({ session });
    return session.plugins.find((plugin) => plugin.id === id);
  });

/** A new node reads the selected one, where their kinds plainly agree. */
function inputsFor(plugin: PluginDeclaration) {
  const { selected = "", project } = studio.get();
  const [name, input] = Object.entries(plugin.inputs)[0] ?? [];
  const kinds = ["any", "data", previews.get().descriptions[selected]?.kind];
  return name && project.maps.has(selected) && kinds.includes(input?.kind) ? { [name]: selected } : undefined;
}

/** One undo step. `others` are the places of the nodes that are there, which are fixed from now on. */
export async function addNode(addition: Addition, place: Point, others: readonly (readonly [string, Point])[]) {
  const path = isProject(addition.id) ? addition.id : undefined;
  const plugin = path ? await declareProject(path) : pluginNamed(studio.get(), addition.id);
  if (!plugin) return false;
  const id = freeId(studio.get().project, plugin.id.replace(/^.*:/, ""));
  const entry = { ...stepFor(plugin), inputs: inputsFor(plugin), props: addition.props };
  edit((text) => placeMaps(setAt(path ? withPlugin(text, path) : text, ["maps", id], entry), [...others, [id, place]]));
  studio.set({ selected: id });
  return true;
}
