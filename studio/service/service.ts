import type { Problem } from "texmill";
import { engines, TexmillError } from "texmill";
import { quote } from "../../api/internal.js";
import type { Editor } from "../../api/internal-studio.js";
import { acceptedBy, basename, endingsOf, endsIn, safeName, sharedFolders } from "../names.js";
import type { PreviewEvent, PreviewRequest, Routes, ServerEvent, Session } from "../protocol.js";
import { PROJECT_SUFFIX } from "../protocol.js";
import { setAt } from "../text.js";
import { problemsOf, Refusal, throwReworded } from "./errors.js";
import { EXAMPLES, type Means, startProject } from "./projects.js";
import { checkRequest } from "./requests.js";
import type { Workspace } from "./workspace.js";

const PROGRESS_MILLISECONDS = 100;
const EMPTY_PROJECT = '{ "maps": {} }';

type Watcher = ReturnType<Editor["watcher"]>;
type Send = (event: PreviewEvent | ServerEvent) => void;
type Handlers = {
  [Route in keyof Routes]: (request: Routes[Route][0], signal: AbortSignal) => Promise<Routes[Route][1]>;
};

interface ServiceOptions extends Pick<Session, "place">, Pick<Means, "readExample"> {
  /** The folder, as the user knows it. */
  readonly title: string;
  /** The file to start from. */
  readonly source?: string | undefined;
  /** Seconds for each preview or export. */
  readonly timeout?: number | undefined;
}

/** What the page can ask for, of a server or of a worker. Every run is confined to the workspace. */
export class Service {
  private readonly listeners = new Set<Send>();
  private watcher: Watcher;

  constructor(
    readonly workspace: Workspace,
    private readonly options: ServiceOptions,
  ) {
    this.watcher = workspace.editor.watcher();
  }

  readonly routes: Handlers = {
    session: async ({ text }, signal) => {
      const { place, title, source } = this.options;
      const declarations = await this.declarations(signal, text ?? this.workspace.saved?.text);
      return {
        place,
        folder: title,
        saved: this.workspace.saved,
        source: source && basename(source),
        ...declarations,
        accepted: acceptedBy(declarations.formats),
        engines: [...engines].map(([id, { description = "", note }]) => ({ id, description, note })),
        examples: EXAMPLES.map(({ id, title }) => ({ id, title })),
      };
    },
    files: async (_, signal) => {
      const [{ formats }, all] = [await this.declarations(signal), this.workspace.list().sort()];
      const named = (endings: readonly string[]) => all.filter((path) => endsIn(path, endings));
      const [images, meshes] = [named(endingsOf(formats, "read")), named(endingsOf(formats, "mesh"))];
      const sets = [...sharedFolders([...images, ...meshes]), ...named([".zip"])];
      return { images, meshes, sets, projects: named([PROJECT_SUFFIX]) };
    },
    folder: async ({ name }) => ({ path: this.workspace.freeFolder(name) }),
    mesh: (request, signal) => this.workspace.editor.mesh(request, this.control(signal)),
    start: async (request, signal) => {
      const [{ workspace }, { readExample }] = [this, this.options];
      const declarations = await this.declarations(signal);
      return startProject(request, { workspace, declarations, signal, readExample }).catch(throwReworded);
    },
    engine: async ({ text, engine, name }, signal) => {
      const [{ editor }, draft] = [this.workspace, this.workspace.draft(text)];
      const edits = await editor.retarget(draft, engine, safeName(name), await this.declarations(signal));
      return { text: edits.reduce((edited, [path, value]) => setAt(edited, path, value), text) };
    },
    save: ({ text, revision, name, overwrite = false }) => this.workspace.save(text, revision, name, overwrite),
    export: async (request, signal) => {
      const [{ editor }, draft] = [this.workspace, this.workspace.draft(request.text)];
      const { engine, name = "material" } = editor.parse(draft).studio ?? {};
      return editor.export(draft, engines.get(String(engine)), safeName(String(name)), this.control(signal));
    },
  };

  /** A route that gives a stream of events calls `startStream` for where to send them, and has no answer. */
  async answer(route: string, body: unknown, startStream: () => Send, signal: AbortSignal): Promise<unknown> {
    const request = checkRequest(route, body);
    if (route === "preview") return this.preview(request as PreviewRequest, startStream(), signal);
    if (route !== "events") return this.routes[route as keyof Routes](request as never, signal);
    const send = startStream();
    this.listeners.add(send);
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
    return void this.listeners.delete(send);
  }

  async upload(name: string, folder: string, read: () => Promise<Uint8Array>, signal: AbortSignal) {
    if (!endsIn(safeName(name), acceptedBy((await this.declarations(signal)).formats))) {
      const kinds = "an image, a mesh, a light file, a zip or a project";
      throw new Refusal(415, `${quote(name)} is not named as ${kinds} that texmill reads. Save it as PNG or TIFF.`);
    }
    return { path: await this.workspace.add(name, await read(), folder).catch(throwReworded) };
  }

  tell(event: ServerEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  /** Tells the pages of changes to the project, its sources and its plugins, until `signal`. */
  async watch(signal: AbortSignal): Promise<void> {
    const follow = async (next: () => Watcher, changed: () => Promise<ServerEvent | undefined>) => {
      for (let files = next(); !signal.aborted; ) {
        await files.changed(signal);
        await files.settled(signal);
        files = next();
        const event = await changed().catch(() => undefined);
        if (event) this.tell(event);
      }
    };
    const project = () => this.workspace.editor.watcher(() => [this.workspace.path]);
    await Promise.all([
      follow(project, async () => {
        const saved = await this.workspace.refresh();
        return saved && { type: "project", saved };
      }),
      follow(
        () => (this.watcher = this.workspace.editor.watcher()),
        async () => ({ type: "files" }),
      ),
    ]);
  }

  private async preview({ text, maps, maxSide, bits }: PreviewRequest, send: Send, signal: AbortSignal) {
    const { workspace } = this;
    let [checked, due] = [false, performance.now() + PROGRESS_MILLISECONDS];
    const saying = (type: "warning" | "note") => (problem: Problem) => send({ type, problem });
    try {
      await workspace.editor.preview(workspace.draft(text), maps, bits, maxSide, {
        ...this.control(signal),
        onPart(part) {
          checked = true;
          send(part);
        },
        onWarning: saying("warning"),
        onNote: saying("note"),
        onProgress({ map, fraction }) {
          if (performance.now() < due) return;
          due = performance.now() + PROGRESS_MILLISECONDS;
          send({ type: "progress", map, fraction });
        },
      });
    } catch (error) {
      if (!checked) send({ type: "checked", problems: problemsOf(error), descriptions: {} });
      else for (const problem of problemsOf(error)) send({ type: "error", problem });
    }
  }

  private control(signal: AbortSignal) {
    const { timeout } = this.options;
    return { signal, timeout, onFiles: (files: readonly string[]) => this.watcher.follow(files) };
  }

  /** Where the project's own plugins fail to load, the others are still offered. */
  private async declarations(signal: AbortSignal, text = EMPTY_PROJECT) {
    const [{ editor }, control] = [this.workspace, this.control(signal)];
    try {
      return { ...(await editor.declare(this.workspace.draft(text), control)), problems: [] };
    } catch (error) {
      if (!(error instanceof TexmillError) || error.code === "cancelled") throw error;
      const fewer = text === EMPTY_PROJECT ? undefined : this.workspace.draft(EMPTY_PROJECT);
      const rest = await editor.declare(fewer, control).catch(() => editor.declare(undefined, control));
      return { ...rest, problems: problemsOf(error) };
    }
  }
}
