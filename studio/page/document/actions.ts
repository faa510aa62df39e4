// What the page asks of the server, apart from previews.
import type { Problem, Routes, Saved, SourceKind } from "../../protocol.js";
import { type Path, setAt } from "../../text.js";
import { ApiError, call, preview, serverEvents, upload } from "../api.js";
import { edit, hasUnsavedWork, notify, openDocument, studio } from "./state.js";

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
const nameOf = ({ file }: Saved) => file.replace(/^.*[\\/]/, "").replace(/(\.texmill)?\.jsonc?$/i, "");

/** Says what is going on meanwhile, and shows a failure. */
async function attempt<Result>(busy: string, work: () => Promise<Result>): Promise<Result | undefined> {
  studio.set({ busy, notice: undefined });
  try {
    return await work();
  } catch (error) {
    notify(messageOf(error), true);
    return undefined;
  } finally {
    studio.set({ busy: undefined });
  }
}

const mayDiscard = () => !hasUnsavedWork(studio.get()) || confirm("Discard the unsaved changes to this project?");
const chosenEngine = () => studio.get().project.engine || undefined;

async function begin(request: Routes["start"][0]) {
  const { text, name } = await call("start", request);
  openDocument(text, { name, origin: "source" in request ? request.source : undefined });
  await listImages();
}

async function listImages() {
  studio.set(await call("files", {}));
}

export const start = (request: { source: string } | { example: string }) =>
  mayDiscard() && attempt("Opening…", () => begin({ ...request, engine: chosenEngine() }));

export const startFromFile = (file: File) =>
  mayDiscard() && attempt("Opening…", async () => begin({ source: await upload(file), engine: chosenEngine() }));

/** Copies a file into the project's folder, and gives its path. */
export const addFile = (file: File) =>
  attempt("Copying…", async () => {
    const path = await upload(file);
    await listImages();
    return path;
  });

export const treatAs = (source: string, from: SourceKind) =>
  attempt("Opening…", async () => {
    const { text } = await call("start", { source, from, engine: chosenEngine() });
    edit(() => text);
  });

export const chooseEngine = (engine: string) =>
  attempt("Changing the engine…", async () => {
    const { text = "", name, project } = studio.get();
    const answer = await call("engine", { text, engine, name: project.material ?? name });
    edit(() => answer.text);
    studio.set({ exported: undefined });
  });

export const exportFiles = () =>
  attempt("Exporting…", async () => {
    studio.set({ exported: undefined });
    studio.set({ exported: await call("export", { text: studio.get().text ?? "" }) });
  });

export const save = (overwrite = false) =>
  attempt("Saving…", async () => {
    const { text, saved: before, name } = studio.get();
    if (text === undefined) return;
    try {
      const saved = await call("save", { text, overwrite, ...(before ? { revision: before.revision } : { name }) });
      studio.set({ saved, base: text, conflict: undefined, dialog: undefined });
      notify(`Saved ${saved.file}`);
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

function changedOnDisk(saved: Saved) {
  const state = studio.get();
  if (state.saved?.file !== saved.file || state.saved.revision === saved.revision) return;
  if (hasUnsavedWork(state) && state.text !== saved.text) studio.set({ conflict: saved });
  else loadFromDisk(saved);
}

async function follow() {
  for await (const event of serverEvents(new AbortController().signal)) {
    if (event.type === "project") changedOnDisk(event.saved);
    // A changed project may name other plugins.
    const session = await call("session", {});
    studio.set({ session, filesChanged: studio.get().filesChanged + 1 });
    await listImages();
  }
}

/** Opens what the studio was launched with, and follows the disk until the server ends. */
export async function launch() {
  const session = await attempt("Opening…", () => call("session", {}));
  if (!session) return;
  const { saved, source } = session;
  studio.set({ session });
  if (saved) openDocument(saved.text, { name: nameOf(saved), saved });
  const following = follow().catch(() => undefined);
  await attempt("Opening…", () => (source && !saved ? begin({ source }) : listImages()));
  await following;
  notify("The studio's server has stopped. Run `texmill studio` again, and open the address that it prints.", true);
}
