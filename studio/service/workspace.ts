import { quote } from "../../api/internal.js";
import type { Editor } from "../../api/internal-studio.js";
import { basename, endsIn, isHidden, numbered, safeName } from "../names.js";
import { PROJECT_SUFFIX, type Saved } from "../protocol.js";
import { invalid, Refusal } from "./errors.js";

const MOST_LISTED = 4000;
const DEEPEST_LISTED = 3;

/**
 * The project's folder and file. Only the file on disk, as other programs write it, decides which code loads and
 * which sources outside the folder may be read. Nothing that the page sends can add to either.
 */
export class Workspace {
  saved: Saved | undefined;
  /** Reads and saves take turns, so that a save is never mistaken for another program's change. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly editor: Editor,
    private file?: string,
    /** The image that the studio was launched with, which may be a link to elsewhere. */
    source?: string,
  ) {
    if (source) editor.readable.add(source);
  }

  get path(): string {
    return this.file ?? this.resolve(`untitled${PROJECT_SUFFIX}`);
  }

  resolve(path: string): string {
    return this.editor.files.path.resolve(path);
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
      // A file that is half saved keeps the plugins that it had.
      this.editor.plugins = await this.editor.codeIn(this.draft(found.text)).catch(() => this.editor.plugins);
      for (const source of await this.sourcesOf(this.draft(found.text))) this.editor.readable.add(source);
      return found;
    });
  }

  /** Makes another project of the folder the open one. */
  open(name: string): Promise<Saved> {
    return this.inTurn(async () => {
      const path = this.resolve(name);
      this.editor.checkReadable(path);
      const text = await this.editor.readText(path);
      await this.checkHarmless({ text, path }, this.editor.plugins);
      return this.hold(path, text);
    });
  }

  save(text: string, revision: string | undefined, name: string | undefined, overwrite: boolean): Promise<Saved> {
    return this.inTurn(async () => {
      // A named text with no revision is a new project, whichever one was open before.
      const open = name !== undefined && revision === undefined ? undefined : this.file;
      const path =
        open ?? this.resolve(safeName(name ?? "untitled").replace(/((\.texmill)?\.json)?$/i, PROJECT_SUFFIX));
      if (!open) this.editor.checkReadable(path);
      await this.checkHarmless({ text, path }, this.editor.plugins);
      const onDisk = await this.readDisk(path);
      if (onDisk && onDisk.revision !== revision && !overwrite) {
        const cause = revision ? "has been changed by another program" : "already exists";
        throw new Refusal(409, `${quote(basename(path))} ${cause}.`);
      }
      await this.editor.write(path, text, open !== undefined);
      return this.hold(path, text);
    });
  }

  /** Puts a file in the folder or one below it, under its own name or the next free one, and gives its path. */
  add(name: string, content: Uint8Array, folder = ""): Promise<string> {
    const parts = folder.split("/").filter(Boolean).map(safeName);
    const pathOf = (count: number) => [...parts, numbered(safeName(name), count)].join("/");
    return this.inTurn(async () => {
      if (endsIn(pathOf(1), [PROJECT_SUFFIX]))
        await this.checkHarmless({ text: new TextDecoder().decode(content), path: this.resolve(pathOf(1)) }, [], true);
      for (let count = 1; ; count++) {
        const path = this.resolve(pathOf(count));
        if (!this.editor.disk.stat(path)) await this.editor.write(path, content);
        else if (!(await this.holds(path, content))) continue;
        return pathOf(count);
      }
    });
  }

  freeFolder(name: string): string {
    for (let count = 1; ; count++) {
      const free = count === 1 ? safeName(name) : `${safeName(name)}-${count}`;
      if (!this.editor.disk.stat(this.resolve(free))) return free;
    }
  }

  /** The files in the folder, or in a folder or zip below it. Those nearer the top come first. */
  list(start = ""): string[] {
    const [{ files }, found] = [this.editor, [] as string[]];
    let folders = [start];
    for (let depth = 0; depth <= DEEPEST_LISTED; depth++) {
      const paths = folders.flatMap((folder) =>
        files
          .list(files.path.resolve(folder))
          .filter((name) => !isHidden(name))
          .map((name) => (folder ? `${folder}/${name}` : name)),
      );
      folders = [];
      for (const path of paths.slice(0, MOST_LISTED - found.length)) {
        const type = files.stat(files.path.resolve(path))?.type;
        if (type) (type === "folder" ? folders : found).push(path);
      }
    }
    return found;
  }

  /** The files that a project's maps name. None of them is opened. */
  sourcesOf(draft: { text: string; path: string }): Promise<readonly string[]> {
    return this.editor.sources(draft).catch(() => []);
  }

  /** Throws if a project, once it is on disk, would load code but the `trusted`, or read outside the folder. */
  async checkHarmless(draft: { text: string; path: string }, trusted: readonly string[], early = false): Promise<void> {
    const code = (await this.editor.codeIn(draft, early)).find((name) => !trusted.includes(name));
    if (code !== undefined)
      throw invalid(
        `Plugins are code, so the studio does not load ${quote(code)} at the page's word. Name it under "plugins" in the file on disk, and start \`texmill studio\` with that file.`,
        basename(draft.path),
      );
    for (const source of await this.sourcesOf(draft)) this.editor.checkReadable(source);
  }

  private hold(path: string, text: string): Saved {
    this.file = path;
    this.saved = { file: basename(path), text, revision: this.editor.hash(text) };
    return this.saved;
  }

  private async holds(path: string, content: Uint8Array): Promise<boolean> {
    const { files } = this.editor;
    const status = files.stat(path);
    if (status?.type !== "file" || status.size !== content.length) return false;
    return (await files.open(path).read()).every((byte, index) => byte === content[index]);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => {});
    return result;
  }

  private async readDisk(path = this.file): Promise<Saved | undefined> {
    if (!path || !this.editor.disk.stat(path)) return undefined;
    const text = await this.editor.readText(path);
    return { file: basename(path), text, revision: this.editor.hash(text) };
  }
}
