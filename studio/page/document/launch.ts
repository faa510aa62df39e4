// Opens the first document, and keeps the page in step with the files.
import { projectName } from "../../names.js";
import type { Saved } from "../../protocol.js";
import { call, isSite, serverEvents } from "../api.js";
import { previews } from "../preview/previews.js";
import { attempt, begin, listFiles, loadFromDisk, mayDiscard, refreshSession } from "./actions.js";
import { mountFiles, restoreDraft, stopKeeping } from "./keeping.js";
import { hasUnsavedWork, notify, openDocument, studio } from "./state.js";

const OFFLINE_MILLISECONDS = 1000;

function changedOnDisk(saved: Saved) {
  const state = studio.get();
  if (state.saved?.file !== saved.file || state.saved.revision === saved.revision) return;
  if (hasUnsavedWork(state) && state.text !== saved.text) studio.set({ conflict: saved });
  else loadFromDisk(saved);
}

async function followFiles() {
  for await (const event of serverEvents(new AbortController().signal)) {
    if (event.type === "unkept") stopKeeping(`${event.problem.file}: ${event.problem.message}`);
    if (event.type === "project") changedOnDisk(event.saved);
    // A changed project may name other plugins.
    await refreshSession();
    studio.set({ filesChanged: studio.get().filesChanged + 1 });
    await listFiles();
  }
}

function followPlugins() {
  let before: string | undefined;
  studio.subscribe(() => {
    const now = JSON.stringify(studio.get().project.json.plugins);
    if (now === before) return;
    before = now;
    // Whatever is wrong shows in the previews too.
    refreshSession().catch(() => {});
  });
}

async function openOnSite() {
  await restoreDraft();
  const example = new URLSearchParams(location.search).get("example");
  if (example === null) return;
  // A reload then restores the work, and does not start again.
  history.replaceState(null, "", location.pathname);
  if (mayDiscard()) await begin({ example });
}

/** The rest of the site is fetched after the first picture. Without a secure context, it works online only. */
async function keepOffline() {
  await new Promise<void>((resolve) => {
    const check = () => {
      const { pictures, settled } = previews.get();
      if (studio.get().text === undefined || settled || pictures.size > 0) resolve();
    };
    previews.subscribe(check);
    check();
  });
  setTimeout(() => navigator.serviceWorker?.register("service-worker.js").catch(() => {}), OFFLINE_MILLISECONDS);
}

/** Opens what the studio was launched with, and follows the files until the server ends. */
export async function launch() {
  let following: Promise<unknown> | undefined;
  await attempt("Opening…", async () => {
    const isKept = !isSite || (await mountFiles());
    const session = await call("session", {});
    const { saved, source } = session;
    studio.set({ session });
    followPlugins();
    following = followFiles().catch(() => undefined);
    if (!isKept)
      stopKeeping("The studio is open in another tab, so work in this one is not stored. Export it to keep it.");
    if (isSite) await openOnSite();
    else if (saved) openDocument(saved.text, { name: projectName(saved.file), saved });
    else if (source) await begin({ source });
    await listFiles();
  });
  if (isSite) return keepOffline();
  if (!following) return;
  await following;
  notify("The studio's server has stopped. Run `texmill studio` again, and open the address that it prints.", true);
}
