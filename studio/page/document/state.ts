import type { Findings, Routes, Saved, Session } from "../../protocol.js";
import { type Path, setAt } from "../../text.js";
import { createStore } from "../store.js";
import { type Project, readProject } from "./project.js";

/** What the viewer shows: a map, or else the material under a light. */
export type View = { readonly map: string } | "lit";

export interface Studio {
  readonly session?: Session | undefined;
  /** What is in the folder. */
  readonly images: readonly string[];
  readonly meshes: readonly string[];
  readonly sets: readonly string[];
  readonly projects: readonly string[];
  /** The document. None until something is opened. */
  readonly text?: string | undefined;
  readonly project: Project;
  /** The text as it was last opened or saved. Anything else is unsaved work. */
  readonly base?: string | undefined;
  readonly past: readonly string[];
  readonly future: readonly string[];
  readonly name: string;
  /** What each origin was found to hold, by its JSON. */
  readonly findings: ReadonlyMap<string, Findings>;
  /** Whether the browser has stored the document as it is, so that a reload loses nothing. */
  readonly kept?: boolean | undefined;
  /** A folder that the site had open, and may not read until the user says so. */
  readonly closedFolder?: FileSystemDirectoryHandle | undefined;
  readonly saved?: Saved | undefined;
  /** A change on disk that met unsaved work. */
  readonly conflict?: Saved | undefined;
  /** Counts the documents opened. */
  readonly opened: number;
  /** Counts the changes to sources and plugins. */
  readonly filesChanged: number;
  readonly view: View;
  readonly mode: "adjust" | "graph";
  readonly selected?: string | undefined;
  readonly dialog?: "open" | "name" | "overwrite" | undefined;
  readonly busy?: string | undefined;
  readonly notice?: { readonly message: string; readonly failed: boolean } | undefined;
  readonly exported?: Routes["export"][1] | undefined;
}

export const [studio, useStudio] = createStore<Studio>({
  images: [],
  meshes: [],
  sets: [],
  projects: [],
  findings: new Map(),
  project: readProject("{}"),
  past: [],
  future: [],
  name: "",
  opened: 0,
  filesChanged: 0,
  view: "lit",
  mode: "adjust",
});

const MOST_UNDO_STEPS = 500;
let gesture: string | undefined;

/** A press of the pointer or a key begins a new undo step. */
export function beginGesture() {
  gesture = undefined;
}

const withText = (text: string) => ({ text, project: readProject(text) });

/** Changes the document. Edits of one `subject` within one gesture are one undo step. */
export function edit(change: (text: string) => string, subject?: string) {
  const { text, past } = studio.get();
  if (text === undefined) return;
  const next = change(text);
  if (next === text) return;
  const continues = subject !== undefined && subject === gesture;
  gesture = subject;
  studio.set({ ...withText(next), past: continues ? past : [...past.slice(-MOST_UNDO_STEPS), text], future: [] });
}

export const setValue = (path: Path, value: unknown) => edit((text) => setAt(text, path, value), path.join("/"));

function travel(from: "past" | "future", to: "past" | "future") {
  const state = studio.get();
  const text = state[from].at(-1);
  if (text === undefined || state.text === undefined) return;
  beginGesture();
  studio.set({ ...withText(text), [from]: state[from].slice(0, -1), [to]: [...state[to], state.text] });
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

export function openDocument(text: string, about: Pick<Studio, "name" | "saved">) {
  beginGesture();
  studio.set({
    ...withText(text),
    name: about.name,
    saved: about.saved,
    base: text,
    past: [],
    future: [],
    opened: studio.get().opened + 1,
    view: "lit",
    conflict: undefined,
    selected: undefined,
    dialog: undefined,
    exported: undefined,
  });
}

export const hasUnsavedWork = ({ text, base }: Studio) => text !== base;
export const notify = (message: string, failed = false) => studio.set({ notice: { message, failed } });
/** The plugin that `ID`, `ID.RESULT` or `texmill:ID` names. */
export function pluginNamed({ session }: Studio, written = "") {
  const [wanted] = written.split(".");
  return (
    session?.plugins.find(({ id }) => id === wanted) ?? session?.plugins.find(({ id }) => `texmill:${id}` === wanted)
  );
}

/** The names of a map's results, where it has several. */
export const resultsOf = (state: Studio, id: string): string[] =>
  Object.keys(pluginNamed(state, state.project.maps.get(id)?.plugin)?.results ?? {});

/** Each map, and after it each of its results, by the names that read them. */
export const readableNames = (state: Studio): string[] =>
  [...state.project.maps.keys()].flatMap((id) => [id, ...resultsOf(state, id).map((result) => `${id}.${result}`)]);
