// On the site, the browser stores the document as it is edited, and which folder is open.
import { clear, createStore, del, get, set } from "idb-keyval";
import { call, isSite } from "../api.js";
import { attempt } from "./actions.js";
import { notify, openDocument, type Studio, studio } from "./state.js";

/** What Chromium has beyond the standard. */
type Folder = FileSystemDirectoryHandle &
  Partial<Record<"queryPermission" | "requestPermission", (options: typeof TO_WRITE) => Promise<PermissionState>>>;
type Picker = (options: typeof TO_WRITE) => Promise<Folder>;
type Draft = Pick<Studio, "text" | "base" | "name" | "saved" | "mode">;

const TO_WRITE = { mode: "readwrite" } as const;
const STORE_MILLISECONDS = 300;
/** A page that is reloaded lets go of its lock a moment later. */
const [LOCK_TRIES, LOCK_MILLISECONDS] = [10, 100];

/** Two copies of the site on one host keep their work apart. */
const database = `texmill ${location.pathname.replace(/[^/]*$/, "")}`;
const store = createStore(database, "state");
const recall = <Value>(key: string) => (async () => get<Value>(key, store))().catch(() => undefined);
const picker = () => (window as { showDirectoryPicker?: Picker }).showDirectoryPicker?.bind(window);

export const canOpenFolders = isSite && picker() !== undefined;

let keeps = false;
let folder: Folder | undefined;
const draftKey = () => (folder ? "folder draft" : "draft");

/** Holds the lock for as long as the page lives, if it is free. */
const tryLock = () =>
  new Promise<boolean>((resolve) => {
    const hold = (lock: Lock | null) => (lock ? new Promise(() => resolve(true)) : resolve(false));
    navigator.locks.request(database, { ifAvailable: true }, hold).catch(() => resolve(true));
  });

/** Only one tab stores, as two would write over each other's files. A slow answer must not count as a refusal. */
async function takeLock(): Promise<boolean> {
  if (!navigator.locks) return true;
  for (let tries = 0; tries < LOCK_TRIES; tries++) {
    if (await tryLock()) return true;
    await new Promise((resolve) => setTimeout(resolve, LOCK_MILLISECONDS));
  }
  return false;
}

/** Something has not been stored, so closing the page warns from now on. */
export function stopKeeping(why: string) {
  keeps = false;
  studio.set({ kept: false });
  notify(why, true);
}

async function storeDraft() {
  const { text, base, name, saved, mode } = studio.get();
  if (!keeps || text === undefined) return;
  try {
    await set(draftKey(), { text, base, name, saved, mode } satisfies Draft, store);
    studio.set({ kept: keeps && studio.get().text === text });
  } catch {
    stopKeeping("This browser does not store the project, so a reload would lose it. Export your work.");
  }
}

function storeChanges() {
  let [before, timer] = [studio.get(), undefined as ReturnType<typeof setTimeout> | undefined];
  const flush = () => {
    timer = void clearTimeout(timer);
    storeDraft();
  };
  studio.subscribe(() => {
    const [was, now] = [before, studio.get()];
    before = now;
    if (was.text === now.text && was.saved === now.saved && was.mode === now.mode) return;
    if (now.kept) studio.set({ kept: false });
    if (was.opened !== now.opened) flush();
    else timer ??= setTimeout(flush, STORE_MILLISECONDS);
  });
  document.addEventListener("visibilitychange", () => timer && flush());
}

/** Opens the document that was last open here. Its file may have changed since, as it may while it is edited. */
export async function restoreDraft(): Promise<void> {
  const draft = await recall<Draft>(draftKey());
  if (draft?.text === undefined) return;
  const found = draft.saved && (await call("start", { source: draft.saved.file }).catch(() => undefined))?.saved;
  const isEdited = draft.text !== draft.base;
  if (found && !isEdited) openDocument(found.text, { name: draft.name, saved: found });
  else {
    openDocument(draft.text, { name: draft.name, saved: found && draft.saved });
    studio.set({ base: draft.base, conflict: found?.revision === draft.saved?.revision ? undefined : found });
  }
  studio.set({ mode: draft.mode });
}

/** Gives the worker its files. Returns whether this tab stores its work. */
export async function mountFiles(): Promise<boolean> {
  const [last, isLocked] = await Promise.all([recall<Folder>("folder"), takeLock()]);
  keeps = isLocked;
  const isOpen = last && (await last.queryPermission?.(TO_WRITE)) === "granted";
  const mount = (folder?: Folder) => call("mount", { database, keeps, folder }).then(() => folder);
  // The folder may have been moved or removed.
  folder = await (isOpen ? mount(last).catch(() => mount()) : mount());
  if (!isOpen) studio.set({ closedFolder: last });
  storeChanges();
  if (folder) addEventListener("focus", () => call("rescan", {}).catch(() => {}));
  return keeps;
}

/** The page starts again, in a folder or else in the browser's storage. The latter's draft stays there. */
export const openFolder = (next: Folder | undefined) =>
  attempt("Opening…", async () => {
    if (!keeps)
      throw new Error("This tab does not store its work, so it cannot open a folder. Close any other, and reload.");
    if (next?.requestPermission && (await next.requestPermission(TO_WRITE)) !== "granted") return;
    const isSame = next && (await (await recall<Folder>("folder"))?.isSameEntry(next));
    await storeDraft();
    const left = isSame ? undefined : await recall<Draft>("folder draft");
    if (left && left.text !== left.base && !confirm(`Discard the unsaved changes to ${left.name}?`)) return;
    if (!isSame) await del("folder draft", store);
    await set("folder", next, store);
    restart();
  });

export async function chooseFolder() {
  // It rejects when the user cancels.
  const chosen = await picker()?.(TO_WRITE).catch(() => undefined);
  if (chosen) await openFolder(chosen);
}

export const forgetAll = () =>
  confirm("Remove every file and project that the studio has stored in this browser? What you have exported stays.") &&
  attempt("Removing…", async () => {
    await Promise.all([del("draft", store), clear(createStore(`${database} files`, "files"))]);
    restart();
  });

function restart() {
  keeps = false;
  studio.set({ kept: true });
  location.reload();
}
