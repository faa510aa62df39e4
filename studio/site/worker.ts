// The studio's service in a worker, which stands in for the server.
import { blobDisk, Editor } from "../../api/internal-studio.js";
import type { FromWorker, PreviewEvent, Routes, ServerEvent, SiteRoutes, ToWorker } from "../protocol.js";
import { failureOf, invalid } from "../service/errors.js";
import { Service } from "../service/service.js";
import { Workspace } from "../service/workspace.js";
import { archive } from "./archive.js";
import { inDatabase, inFolder } from "./places.js";

/** Twice 8,192². A tab that runs out of memory ends without a word. */
const MAX_PIXELS = 2 ** 27;

async function readExample(path: string): Promise<Uint8Array> {
  const response = await fetch(`examples/${path}`).catch(() => undefined);
  if (!response?.ok) throw invalid("The example could not be fetched. Check the connection, and try again.", path);
  return new Uint8Array(await response.arrayBuffer());
}

async function mount({ database, keeps, folder }: SiteRoutes["mount"][0]) {
  const onUnkept = (file: string) => {
    const message = "The browser did not store it, so it lasts only until this page is closed. Export your work.";
    service.tell({ type: "unkept", problem: { file, message } });
  };
  const place = folder ? inFolder(folder) : inDatabase(database, keeps, onUnkept);
  const disk = blobDisk(place.keep);
  const rescan = async () => disk.show(await place.read());
  await rescan();
  const workspace = new Workspace(Editor.on(disk, disk.folder, { maxPixels: MAX_PIXELS }));
  const about = folder ? { place: "folder" as const, title: folder.name } : { place: "browser" as const, title: "" };
  const service: Service = new Service(workspace, { ...about, readExample });
  service.watch(new AbortController().signal);
  return { service, disk, rescan, isFolder: folder !== undefined };
}

let mounted: ReturnType<typeof mount>;
/** What is written during an export goes with it, and one that was stopped takes a moment to end. */
let exporting: Promise<unknown> | undefined;
const running = new Map<number, AbortController>();

async function answer({ id, route = "", request }: ToWorker, signal: AbortSignal): Promise<unknown> {
  if (route === "mount") return (mounted = mount(request as SiteRoutes["mount"][0])).then(() => ({}));
  const { service, disk, rescan, isFolder } = await mounted;
  if (route !== "preview") await exporting;
  if (route === "rescan") return isFolder && rescan();
  if (route === "upload") {
    const { file, folder } = request as SiteRoutes["upload"][0];
    return service.upload(file.name, folder, async () => new Uint8Array(await file.arrayBuffer()), signal);
  }
  const send = (event: PreviewEvent | ServerEvent) => post({ id, event }, event.type === "map" && event.map.data);
  const work = () => service.answer(route, request, () => send, signal);
  // A save must see another program's change.
  if (route === "save" && isFolder) await rescan();
  if (route !== "export" || isFolder) return work();
  const exported = disk.briefly(async () => {
    const [report, { text }] = [(await work()) as Routes["export"][1], request as Routes["export"][0]];
    return { ...report, archive: await archive(service.workspace, text, report) };
  });
  exporting = exported.catch(() => {});
  return exported;
}

/** An array is handed over, and not copied. */
function post(message: FromWorker, array?: unknown): void {
  postMessage(message, ArrayBuffer.isView(array) && array.buffer instanceof ArrayBuffer ? [array.buffer] : []);
}

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  const [{ id, route }, controller] = [data, new AbortController()];
  if (route === undefined) return running.get(id)?.abort();
  running.set(id, controller);
  try {
    const result = await answer(data, controller.signal);
    post({ id, answer: result }, result);
  } catch (error) {
    post({ id, ...failureOf(error) });
  } finally {
    running.delete(id);
  }
};
