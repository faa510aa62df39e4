// What the page asks of the service, apart from previews.
import type { Findings, Origin, Problem, Routes, Saved } from "../../protocol.js";
import { type Path, setAt } from "../../text.js";
import { ApiError, call, preview, upload } from "../api.js";
import { type Project, readProject, valueAt } from "./project.js";
import { edit, hasUnsavedWork, notify, openDocument, studio } from "./state.js";

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

let turn: Promise<unknown> = Promise.resolve();

/** Says what is going on meanwhile, and shows a failure. Actions take turns, so that each sees the last one's result. */
export function attempt<Result>(busy: string, work: () => Promise<Result>): Promise<Result | undefined> {
  studio.set({ busy, notice: undefined });
  const result = turn
    .then(() => {
      studio.set({ busy });
      return work();
    })
    .catch((error: unknown) => void notify(messageOf(error), true))
    .finally(() => turn === result && studio.set({ busy: undefined }));
  turn = result;
  return result;
}

export const mayDiscard = () =>
  !hasUnsavedWork(studio.get()) || confirm("Discard the unsaved changes to this project?");
const chosenEngine = () => studio.get().project.engine || undefined;

export async function listFiles() {
  studio.set(await call("files", {}));
}

/** Declares the plugins again, with the projects that the document uses as plugins. */
export async function refreshSession() {
  studio.set({ session: await call("session", { text: studio.get().text }) });
}

/** The origin of a project as JSON, by which its findings are known. */
export const originKey = (project: Project): string | undefined =>
  typeof valueAt(project, ["studio", "origin", "source"]) === "string"
    ? JSON.stringify(valueAt(project, ["studio", "origin"]))
    : undefined;

function remember(key: string | undefined, { from, roles = [], materials = [], warnings = [] }: Findings) {
  if (key) studio.set({ findings: new Map(studio.get().findings).set(key, { from, roles, materials, warnings }) });
}

async function design(request: Routes["start"][0]) {
  const answer = await call("start", { ...request, engine: chosenEngine() });
  if (answer.roles) remember(originKey(readProject(answer.text)), answer);
  return answer;
}

/** The project as it last came from the service, before any edit. */
let designed: string | undefined;

export async function begin(request: Routes["start"][0]) {
  const { text, name, saved, roles } = await design(request);
  designed = saved ? undefined : text;
  openDocument(text, { name, saved });
  // That is where the files' roles are shown.
  if (roles) studio.set({ mode: "adjust" });
  await listFiles();
}

export const start = (request: Routes["start"][0]) => mayDiscard() && attempt("Opening…", () => begin(request));

/** Starts the project again from the same files, as an edit that can be undone. */
export const startAgain = (origin: Origin) =>
  attempt("Opening…", async () => {
    const { text, name } = await design(origin);
    const isEdited = studio.get().text !== designed;
    edit(() => (designed = text));
    if (isEdited) notify("The project has started again from its files. Undo brings back your edits.");
    if (!studio.get().saved) studio.set({ name });
  });

/** For a project that was started before this page was opened. Its source may be gone. */
export async function findAgain(key: string) {
  remember(key, await call("start", JSON.parse(key)).catch(() => ({})));
}

/** Copies a file into the project's folder, and gives its path. */
export const addFile = (file: File) =>
  attempt("Copying…", async () => {
    const path = await upload(file);
    await listFiles();
    return path;
  });

export const chooseEngine = (engine: string) =>
  attempt("Changing the engine…", async () => {
    const { text = "", name, project } = studio.get();
    const answer = await call("engine", { text, engine, name: project.material ?? name });
    edit(() => answer.text);
    studio.set({ exported: undefined });
  });

const DOWNLOAD_MILLISECONDS = 60_000;

export function download(file: File) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

let exporting: AbortController | undefined;

export const exportFiles = () =>
  attempt("Exporting…", async () => {
    studio.set({ exported: undefined });
    const { text = "", name, project, session } = studio.get();
    // The zip is named after the project.
    const isNameless = session?.place === "browser" && project.material === undefined;
    const request = { text: isNameless ? setAt(text, ["studio", "name"], name) : text };
    const { signal } = (exporting = new AbortController());
    try {
      const exported = await call("export", request, signal);
      studio.set({ exported });
      if (exported.archive) download(exported.archive);
    } catch (error) {
      if (!signal.aborted) throw error;
      notify("The export was stopped.");
    }
  });

export const stopExport = () => exporting?.abort();

export const save = (overwrite = false) =>
  attempt("Saving…", async () => {
    const { text, saved: before, name } = studio.get();
    if (text === undefined) return;
    try {
      const saved = await call("save", { text, overwrite, ...(before ? { revision: before.revision } : { name }) });
      studio.set({ saved, base: text, conflict: undefined, dialog: undefined });
      notify(`Saved ${saved.file}${studio.get().session?.place === "browser" ? " in this browser" : ""}`);
      await listFiles();
    } catch (error) {
      if (!(error instanceof ApiError && error.status === 409)) throw error;
      studio.set({ dialog: "overwrite" });
    }
  });

/** A new project is asked for its name first. */
export const askToSave = () => (studio.get().saved ? save() : studio.set({ dialog: "name" }));

/** Takes the disk's version as an edit, so that undo brings back what it replaced. */
export function loadFromDisk(saved: Saved) {
  edit(() => saved.text);
  studio.set({ saved, base: saved.text, conflict: undefined, dialog: undefined });
}

async function problemsOf(text: string): Promise<readonly Problem[]> {
  const problems: Problem[] = [];
  for await (const event of preview({ text, maps: [], bits: 8 }, new AbortController().signal))
    if (event.type === "checked") problems.push(...event.problems);
  return problems;
}

/** Connects a map, unless the host finds a mistake in the result that is not there now. */
export const connect = (socket: Path, from: string | readonly unknown[]) =>
  attempt("Connecting…", async () => {
    const { text = "" } = studio.get();
    const [known, found] = await Promise.all([problemsOf(text), problemsOf(setAt(text, socket, from))]);
    const added = found.find(({ message }) => !known.some((problem) => problem.message === message));
    if (added) throw new Error(`Not connected: ${added.message}`);
    edit((current) => setAt(current, socket, from));
  });
