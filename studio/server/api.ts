import { readdirSync } from "node:fs";
import { basename, extname, join, relative, sep } from "node:path";
import type { FormatDeclaration, Problem } from "texmill";
import { engines, TexmillError } from "texmill";
import * as z from "zod/mini";
import type { Editor } from "../../api/internal.js";
import { explainShape } from "../../api/internal.js";
import type { PreviewEvent, PreviewRequest, Routes, ServerEvent } from "../protocol.js";
import { SOURCE_KINDS } from "../protocol.js";
import { HttpError, problemsOf } from "./http.js";
import { changeEngine, EXAMPLES, startProject } from "./projects.js";
import { safeName, type Workspace } from "./workspace.js";

const MOST_LISTED = 2000;
const DEEPEST_LISTED = 3;
const PROGRESS_MILLISECONDS = 100;

const text = z.string("text");
const [maybeText, maybeFlag] = [z.optional(text), z.optional(z.boolean("true or false"))];
const REQUESTS = {
  session: z.object({}),
  files: z.object({}),
  events: z.object({}),
  start: z.union(
    [
      z.object({ source: text, from: z.optional(z.enum(SOURCE_KINDS)), engine: maybeText }),
      z.object({ example: text, engine: maybeText }),
    ],
    "a source or an example",
  ),
  engine: z.object({ text, engine: text, name: text }),
  export: z.object({ text }),
  save: z.object({ text, revision: maybeText, name: maybeText, overwrite: maybeFlag }),
  preview: z.object({
    text,
    maps: z.array(text, "a list"),
    maxSide: z.optional(z.number("a number").check(z.gte(1, "at least 1"))),
    bits: z.literal([8, 16, 32], "8, 16 or 32"),
  }),
};

export function parseRequest(route: string, body: Buffer): unknown {
  if (!Object.hasOwn(REQUESTS, route)) throw new HttpError(404, "There is no such route.");
  const schema = REQUESTS[route as keyof typeof REQUESTS];
  let value: unknown;
  try {
    value = JSON.parse(String(body));
  } catch {
    throw new HttpError(400, "The request is not JSON.");
  }
  const [mistake] = explainShape(schema, value);
  if (mistake) throw new HttpError(400, mistake.message);
  return schema.parse(value);
}

type Watcher = ReturnType<Editor["watcher"]>;

const isImageName = (name: string, formats: readonly FormatDeclaration[]) =>
  !name.startsWith(".") &&
  formats.some(({ read, extensions }) => read && extensions.includes(extname(name).toLowerCase()));

type Handlers = {
  [Route in keyof Routes]: (request: Routes[Route][0], signal: AbortSignal) => Promise<Routes[Route][1]>;
};

/** What the page can ask for. Every run is confined to the workspace. */
export class Api {
  readonly listeners = new Set<(event: ServerEvent) => void>();
  private watcher: Watcher;

  constructor(
    private readonly workspace: Workspace,
    private readonly source: string | undefined,
    private readonly timeout: number | undefined,
  ) {
    this.watcher = workspace.editor.watcher();
  }

  readonly routes: Handlers = {
    session: async (_, signal) => {
      const { workspace, source } = this;
      return {
        folder: workspace.folder,
        saved: workspace.saved,
        source: source && basename(source),
        ...(await this.declarations(signal)),
        engines: [...engines].map(([id, { description = "" }]) => ({ id, description })),
        examples: EXAMPLES.map(({ id, title }) => ({ id, title })),
      };
    },
    files: async (_, signal) => ({
      images: this.imagesIn(this.workspace.folder, (await this.declarations(signal)).formats),
    }),
    start: (request) => startProject(request, this.workspace),
    engine: async (request) => ({ text: await changeEngine(request, this.workspace) }),
    save: ({ text, revision, name, overwrite = false }) => this.workspace.save(text, revision, name, overwrite),
    export: async (request, signal) => {
      const [{ editor }, draft] = [this.workspace, this.workspace.draft(request.text)];
      const { engine, name = "material" } = editor.parse(draft).studio ?? {};
      return editor.export(draft, engines.get(String(engine)), safeName(String(name)), this.control(signal));
    },
  };

  async upload(name: string, read: () => Promise<Buffer>, signal: AbortSignal): Promise<{ path: string }> {
    if (!isImageName(safeName(name), (await this.declarations(signal)).formats)) {
      throw new HttpError(
        415,
        `${JSON.stringify(name)} is not named as an image that texmill reads. Save it as PNG or TIFF.`,
      );
    }
    return { path: await this.workspace.add(name, await read()) };
  }

  async preview(
    { text, maps, maxSide, bits }: PreviewRequest,
    send: (event: PreviewEvent) => void,
    signal: AbortSignal,
  ): Promise<void> {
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

  /** Tells the pages of changes to the project, its sources and its plugins, until `signal`. */
  async watch(signal: AbortSignal): Promise<void> {
    const follow = async (next: () => Watcher, changed: () => Promise<ServerEvent | undefined>) => {
      for (let files = next(); !signal.aborted; ) {
        await files.changed(signal);
        await files.settled(signal);
        files = next();
        const event = await changed().catch(() => undefined);
        for (const listener of event ? this.listeners : []) listener(event as ServerEvent);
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

  private control(signal: AbortSignal) {
    return { signal, timeout: this.timeout, onFiles: (files: readonly string[]) => this.watcher.follow(files) };
  }

  /** Where the project's own plugins fail to load, the others are still offered. */
  private async declarations(signal: AbortSignal) {
    const control = this.control(signal);
    try {
      return { ...(await this.workspace.editor.declare(true, control)), problems: [] };
    } catch (error) {
      if (!(error instanceof TexmillError) || error.code === "cancelled") throw error;
      return { ...(await this.workspace.editor.declare(false, control)), problems: problemsOf(error) };
    }
  }

  /** Links are not followed, since they may lead out of the folder. */
  private imagesIn(folder: string, formats: readonly FormatDeclaration[], depth = 0): string[] {
    const images: string[] = [];
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      if (images.length >= MOST_LISTED) break;
      if (entry.isFile() && isImageName(entry.name, formats))
        images.push(relative(this.workspace.folder, path).replaceAll(sep, "/"));
      if (entry.isDirectory() && depth < DEEPEST_LISTED && !/^(\.|node_modules$)/.test(entry.name)) {
        try {
          images.push(...this.imagesIn(path, formats, depth + 1));
        } catch {
          // A folder that cannot be listed has no images to offer.
        }
      }
    }
    return images.slice(0, MOST_LISTED).sort();
  }
}
