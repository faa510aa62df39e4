import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import type { Editor } from "../../api/internal.js";
import { quote } from "../../api/internal.js";
import type { Saved } from "../protocol.js";
import { invalid } from "./errors.js";
import { HttpError } from "./http.js";

const hashOf = (content: string | Uint8Array) => createHash("sha256").update(content).digest("base64url").slice(0, 27);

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
  /** Reads and saves take turns, so that a save is never mistaken for another program's change. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly editor: Editor,
    private file: string | undefined,
    /** The image that the studio was launched with, which may be a link to elsewhere. */
    source?: string,
  ) {
    if (source) editor.readable.add(source);
  }

  get folder(): string {
    return this.editor.folder;
  }

  get path(): string {
    return this.file ?? join(this.folder, "untitled.texmill.json");
  }

  /** A text from the page, as the content of the project's file. */
  draft(text: string) {
    return { text, path: this.path };
  }

  /** Reads the file again. Gives it if another program has changed it. */
  refresh(): Promise<Saved | undefined> {
    return this.inTurn(async () => {
      const found = await this.readDisk();
      if (!found || found.revision === this.saved?.revision) return undefined;
      this.saved = found;
      try {
        this.editor.plugins = this.editor.parse(this.draft(found.text)).plugins ?? [];
      } catch {
        // A file that is half saved keeps the plugins that it had.
      }
      for (const source of await this.sourcesOf(found.text)) this.editor.readable.add(source);
      return found;
    });
  }

  save(text: string, revision: string | undefined, name: string | undefined, overwrite: boolean): Promise<Saved> {
    return this.inTurn(async () => {
      // A named text with no revision is a new project, whichever one was open before.
      const open = name !== undefined && revision === undefined ? undefined : this.file;
      const path =
        open ?? join(this.folder, `${safeName(name ?? "untitled").replace(/(\.texmill)?\.json$/i, "")}.texmill.json`);
      if (!open) this.editor.checkReadable(path);
      const { plugins = [] } = this.editor.parse({ text, path });
      if (JSON.stringify(plugins) !== JSON.stringify(this.editor.plugins)) {
        throw invalid(
          'Plugins are code, so the studio does not change which are loaded. Edit "plugins" in the file itself.',
        );
      }
      for (const source of await this.sourcesOf(text)) this.editor.checkReadable(source);
      const onDisk = await this.readDisk(path);
      if (onDisk && onDisk.revision !== revision && !overwrite) {
        throw new HttpError(
          409,
          `${quote(basename(path))} ${revision ? "has been changed by another program" : "already exists"}.`,
        );
      }
      await this.editor.write(path, text, open !== undefined);
      this.file = path;
      this.saved = { file: basename(path), text, revision: hashOf(text) };
      return this.saved;
    });
  }

  /** Puts a file in the folder, under its own name or the next free one, and gives that name. */
  add(name: string, content: Uint8Array): Promise<string> {
    return this.inTurn(async () => {
      const whole = safeName(name);
      const stem = basename(whole, extname(whole));
      for (let count = 1; ; count++) {
        const candidate = count === 1 ? whole : `${stem}-${count}${extname(whole)}`;
        const path = join(this.folder, candidate);
        if (!existsSync(path)) await this.editor.write(path, content);
        else if (!this.holds(path, content)) continue;
        return candidate;
      }
    });
  }

  private holds(path: string, content: Uint8Array): boolean {
    try {
      this.editor.checkReadable(path);
      return statSync(path).size === content.length && readFileSync(path).equals(content);
    } catch {
      return false;
    }
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => {});
    return result;
  }

  private async readDisk(path = this.file): Promise<Saved | undefined> {
    if (!path || !existsSync(path)) return undefined;
    const text = await this.editor.readText(path);
    return { file: basename(path), text, revision: hashOf(text) };
  }

  /** The files that a project's maps name. None of them is opened. */
  private async sourcesOf(text: string): Promise<readonly string[]> {
    try {
      return await this.editor.sources(this.draft(text));
    } catch {
      return [];
    }
  }
}

/** What `texmill studio` was given: a project, an image, a folder, or nothing. */
export function locate(given: string | undefined): { folder: string; file?: string; source?: string } {
  const path = resolve(given ?? ".");
  if (existsSync(path) && statSync(path).isDirectory()) return { folder: path };
  return /\.jsonc?$/i.test(path) ? { folder: dirname(path), file: path } : { folder: dirname(path), source: path };
}
