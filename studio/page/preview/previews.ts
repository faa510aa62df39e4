// Keeps the pictures in step with the document, with one request at a time: a small draft of the map that matters
// most, drafts of the others on screen, those at full size, and last the graph's thumbnails.
import type { PreviewRequest, Problem } from "../../protocol.js";
import { ApiError, preview } from "../api.js";
import { messageOf } from "../document/actions.js";
import { mapNamed } from "../document/project.js";
import { studio } from "../document/state.js";
import { createStore } from "../store.js";
import type { Picture } from "../viewer/viewer.js";
import { castOf, type Descriptions, signatureOf } from "./subject.js";

export interface Remark extends Problem {
  readonly level: "error" | "warning" | "note";
}

interface Previews {
  readonly pictures: ReadonlyMap<string, Picture>;
  readonly thumbnails: ReadonlyMap<string, Picture>;
  readonly descriptions: Descriptions;
  readonly remarks: readonly Remark[];
  readonly progress?: { readonly map: string; readonly fraction: number } | undefined;
  /** Whether everything on screen is up to date. */
  readonly settled: boolean;
}

export type Shelf = "pictures" | "thumbnails";

const nothing: Previews = { pictures: new Map(), thumbnails: new Map(), descriptions: {}, remarks: [], settled: false };
export const [previews, usePreviews] = createStore(nothing);

/** The largest texture that WebGL can be relied on to take bounds "full". */
export const SIDES = { draft: 512, full: 8192, thumbnail: 256 };
/** How long the document must rest before slower work begins, in milliseconds. */
const REST = { draft: 80, full: 250, thumbnail: 250 };
/** A draft slower than this is no use to a drag, and would only hold up the next. */
const PATIENCE = 1000;
const MOST_UNSEEN_BYTES = 256 << 20;

interface Job {
  readonly quality: keyof typeof SIDES;
  readonly maps: readonly string[];
  /** It starts at once and outlives an edit, so that pictures keep coming during a drag. */
  readonly urgent?: boolean;
  /** Its pictures are shown together, as half a material would look wrong. */
  readonly together?: boolean;
}

/** The signature that each map was last computed for, whether or not that gave a picture. */
const tried = {
  draft: new Map<string, string>(),
  full: new Map<string, string>(),
  thumbnail: new Map<string, string>(),
};
/** What the host said while computing, kept for as long as its map stays the same. */
let heard: { readonly remark: Remark; readonly signature: string }[] = [];
let mistakes: readonly Remark[] = [];
let checked: string | undefined;
let running: { readonly job: Job; readonly controller: AbortController; readonly since: number } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let changedAt = 0;

/** The names that parts of the page have asked for, besides those of the view. */
const requests = new Set<{ readonly shelf: Shelf; readonly name: string }>();
const requested = (wanted: Shelf) =>
  [...requests].flatMap(({ shelf, name }) => (shelf === wanted && mapNamed(studio.get().project, name) ? name : []));

/** Keeps a map's picture on a shelf up to date, until the function that it gives is called. */
export function request(shelf: Shelf, name: string): () => void {
  const entry = { shelf, name };
  requests.add(entry);
  // A graph asks for all of its nodes at once.
  queueMicrotask(advance);
  return () => void requests.delete(entry);
}

function shownMaps(): string[] {
  const { project, view } = studio.get();
  const cast = castOf(project, view, previews.get().descriptions);
  return [...new Set([...cast.map(([, id]) => id), ...requested("pictures")])];
}

function nextJob(): Job | undefined {
  const { project, text } = studio.get();
  const { pictures } = previews.get();
  const shown = shownMaps();
  const stale = (quality: Job["quality"], ids: string[]) =>
    ids.filter((id) => tried[quality].get(id) !== signatureOf(project, id));

  const rough = stale("full", shown);
  const drafts = stale("draft", rough);
  const [first] = drafts;
  if (drafts.some((id) => !pictures.has(id))) return { quality: "draft", maps: drafts, urgent: true, together: true };
  if (first !== undefined && checked !== text) return { quality: "draft", maps: [first], urgent: true };
  if (first !== undefined) return { quality: "draft", maps: drafts };
  if (rough.length > 0) return { quality: "full", maps: rough };
  const small = stale("thumbnail", [...new Set(requested("thumbnails"))]);
  return small.length > 0 || checked !== text ? { quality: "thumbnail", maps: small } : undefined;
}

function showRemarks() {
  const { project } = studio.get();
  heard = heard.filter(
    ({ remark, signature }) => signature === (remark.map ? signatureOf(project, remark.map) : checked),
  );
  const all = [...mistakes, ...heard.map(({ remark }) => remark)];
  const remarks = [...new Map(all.map((remark) => [`${remark.map} ${remark.message}`, remark])).values()];
  if (JSON.stringify(remarks) !== JSON.stringify(previews.get().remarks)) previews.set({ remarks });
}

async function compute({ quality, maps, together }: Job, signal: AbortSignal) {
  const { text = "", project } = studio.get();
  const shelf = quality === "thumbnail" ? "thumbnails" : "pictures";
  const floats = maps.some((id) => previews.get().descriptions[id]?.bits === 32);
  const bits: PreviewRequest["bits"] = quality !== "full" ? 8 : floats ? 32 : 16;
  const arrived = new Map<string, Picture>();
  const show = () => previews.set({ [shelf]: new Map([...previews.get()[shelf], ...arrived]) });
  const markTried = (id: string) => {
    tried[quality].set(id, signatureOf(project, id));
    if (quality !== "thumbnail") tried[quality === "full" ? "draft" : "full"].delete(id);
  };
  try {
    for await (const event of preview({ text, maps, maxSide: SIDES[quality], bits }, signal)) {
      if (signal.aborted) return;
      if (event.type === "checked") {
        mistakes = event.problems.map((problem) => ({ ...problem, level: "error" }));
        if (JSON.stringify(event.descriptions) !== JSON.stringify(previews.get().descriptions))
          previews.set({ descriptions: event.descriptions });
      } else if (event.type === "progress") previews.set({ progress: event });
      else if (event.type === "map") {
        arrived.set(event.id, { ...event.map, scale: event.scale });
        if (together) continue;
        markTried(event.id);
        show();
      } else if (event.type === "error" || quality === "full") {
        // What a plugin finds in a reduced map need not hold for the real one.
        const { map } = event.problem;
        heard.push({
          remark: { ...event.problem, level: event.type },
          signature: map ? signatureOf(project, map) : text,
        });
      }
    }
  } catch (error) {
    const problems = error instanceof ApiError ? error.problems : [{ message: messageOf(error) }];
    if (!signal.aborted) mistakes = problems.map((problem) => ({ ...problem, level: "error" }));
  }
  if (signal.aborted) return;
  checked = text;
  maps.forEach(markTried);
  if (together) show();
  if (quality === "thumbnail" && maps.some((id) => !arrived.has(id))) {
    const kept = [...previews.get().thumbnails].filter(([id]) => arrived.has(id) || !maps.includes(id));
    previews.set({ thumbnails: new Map(kept) });
  }
  showRemarks();
}

/** Maps that left the screen are kept for a quick return, unless they are large. */
function forgetUnseen() {
  const [{ pictures }, shown] = [previews.get(), shownMaps()];
  const unseen = [...pictures].filter(([id]) => !shown.includes(id));
  if (unseen.reduce((bytes, [, { data }]) => bytes + data.byteLength, 0) <= MOST_UNSEEN_BYTES) return;
  for (const [id] of unseen) for (const signatures of [tried.draft, tried.full]) signatures.delete(id);
  previews.set({ pictures: new Map([...pictures].filter(([id]) => shown.includes(id))) });
}

function advance() {
  clearTimeout(timer);
  if (running || studio.get().text === undefined) return;
  const job = nextJob();
  if (previews.get().settled !== !job) previews.set({ settled: !job });
  if (!job) return;
  const wait = job.urgent ? 0 : changedAt + REST[job.quality] - performance.now();
  if (wait > 0) {
    timer = setTimeout(advance, wait);
    return;
  }
  running = { job, controller: new AbortController(), since: performance.now() };
  compute(job, running.controller.signal).finally(() => {
    running = undefined;
    if (previews.get().progress) previews.set({ progress: undefined });
    advance();
  });
}

export function startPreviews() {
  let before = studio.get();
  studio.subscribe(() => {
    const [was, now] = [before, studio.get()];
    before = now;
    const outdated = was.opened !== now.opened || was.filesChanged !== now.filesChanged;
    if (!outdated && was.text === now.text && was.view === now.view) return;
    if (outdated) {
      for (const signatures of Object.values(tried)) signatures.clear();
      [heard, checked] = [[], undefined];
    }
    if (was.opened !== now.opened) previews.set(nothing);
    if (was.view !== now.view) forgetUnseen();
    if (was.text !== now.text) changedAt = performance.now();
    const isWorthFinishing = running?.job.urgent && performance.now() - running.since < PATIENCE;
    if (outdated || !isWorthFinishing) running?.controller.abort();
    if (previews.get().settled) previews.set({ settled: false });
    advance();
  });
}
