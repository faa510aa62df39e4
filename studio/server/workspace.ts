import { basename, dirname, extname, join, resolve } from "node:path";
import { writeTexts } from "../../make/material.js";
import {
  allows,
  type Confinement,
  confine,
  decodeText,
  type Host,
  hashFile,
  hashText,
  invalid,
  type LoadedProject,
  loadProjectText,
  openSource,
  quote,
  statOf,
} from "../../texmill.js";
import type { Saved } from "../protocol.js";
import { HttpError } from "./http.js";

const pluginsIn = (text: string, path: string) => {
  try {
    return loadProjectText(text, path).project.plugins ?? [];
  } catch {
    return undefined;
  }
};

/** A name from the page, as one safe part of a path on every system. */
export function safeName(name: string): string {
  const safe = basename(name.replaceAll("\\", "/"))
    .replace(/[\p{Cc}<>:"|?*$]/gu, "_")
    .replace(/^[. ]+|[. ]+$/g, "")
    .slice(-120);
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(safe) ? `_${safe}` : safe || "untitled";
}

/**
 * The project's folder and file. Only the file on disk, as other programs write it, decides which plugins load and
 * which sources outside the folder may be read. Nothing that the page sends can add to either.
 */
export class Workspace {
  saved: Saved | undefined;
  private plugins: readonly string[] = [];
  private readable: readonly string[];
  /** Reads and saves take turns, so that a save is never mistaken for another program's change. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly folder: string,
    private file: string | undefined,
    private readonly host: Host,
    /** The image that the studio was launched with, which may be a link to elsewhere. */
    source?: string,
  ) {
    this.readable = source ? [source] : [];
  }

  get path(): string {
    return this.file ?? join(this.folder, "untitled.texmill.json");
  }

  get confinement(): Confinement {
    return { folder: this.folder, readable: this.readable, trustsPlugins: true };
  }

  /** A text from the page as a project, with the plugins that the file on disk names in place of its own. */
  load(text: string): LoadedProject {
    const loaded = loadProjectText(text, this.path);
    return { ...loaded, project: { ...loaded.project, plugins: this.plugins } };
  }

  /** Reads the file again. Gives it if another program has changed it. */
  refresh(): Promise<Saved | undefined> {
    return this.inTurn(async () => {
      const found = await this.readDisk();
      if (!found || found.revision === this.saved?.revision) return undefined;
      this.saved = found;
      this.plugins = pluginsIn(found.text, this.path) ?? this.plugins;
      const named = await this.sourcesOf(found.text);
      this.readable = [...new Set([...this.readable, ...named])];
      return found;
    });
  }

  save(text: string, revision: string | undefined, name: string | undefined, overwrite: boolean): Promise<Saved> {
    return this.inTurn(async () => {
      // A named text with no revision is a new project, whichever one was open before.
      const open = name !== undefined && revision === undefined ? undefined : this.file;
      const path =
        open ?? join(this.folder, `${safeName(name ?? "untitled").replace(/(\.texmill)?\.json$/i, "")}.texmill.json`);
      if (!open) confine(path, "written", this.confinement);
      const { plugins = [] } = loadProjectText(text, path).project;
      if (JSON.stringify(plugins) !== JSON.stringify(this.plugins)) {
        throw invalid(
          'Plugins are code, so the studio does not change which are loaded. Edit "plugins" in the file itself.',
        );
      }
      for (const source of await this.sourcesOf(text)) confine(source, "read", this.confinement);
      const onDisk = await this.readDisk(path);
      if (onDisk && onDisk.revision !== revision && !overwrite) {
        throw new HttpError(
          409,
          `${quote(basename(path))} ${revision ? "has been changed by another program" : "already exists"}.`,
        );
      }
      await writeTexts([[path, text]]);
      this.file = path;
      this.saved = { file: basename(path), text, revision: hashText(text) };
      return this.saved;
    });
  }

  /** Puts a file in the folder, under its own name or the next free one, and gives that name. */
  add(name: string, content: Uint8Array): Promise<string> {
    return this.inTurn(async () => {
      const [whole, hash] = [safeName(name), hashText(content)];
      const stem = basename(whole, extname(whole));
      for (let count = 1; ; count++) {
        const candidate = count === 1 ? whole : `${stem}-${count}${extname(whole)}`;
        const path = join(this.folder, candidate);
        if (!statOf(path)) await writeTexts([[path, content]]);
        else if (!allows(this.confinement, path, "read") || (await hashFile(path).catch(() => "")) !== hash) continue;
        return candidate;
      }
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => {});
    return result;
  }

  private async readDisk(path = this.file): Promise<Saved | undefined> {
    if (!path || !statOf(path)) return undefined;
    const { text } = decodeText(await openSource(path).read());
    return { file: basename(path), text, revision: hashText(text) };
  }

  /** The files that a project's maps name. None of them is opened. */
  private async sourcesOf(text: string): Promise<string[]> {
    try {
      return await this.host.sources(this.load(text));
    } catch {
      return [];
    }
  }
}

/** What `texmill studio` was given: a project, an image, a folder, or nothing. */
export function locate(given: string | undefined): { folder: string; file?: string; source?: string } {
  const path = resolve(given ?? ".");
  if (statOf(path)?.isDirectory()) return { folder: path };
  openSource(path);
  return /\.jsonc?$/i.test(path) ? { folder: dirname(path), file: path } : { folder: dirname(path), source: path };
}
