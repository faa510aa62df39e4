import { stampOf, statOf } from "../platform/files.js";
import { hashFile, hashText } from "../platform/hash.js";
import { appendLines, readNewLines, replaceLines } from "../platform/journal.js";
import { join, relative, resolve } from "../platform/paths.js";
import type { OutputFacts } from "../run/report.js";

/** What is known of one file. Only an output has a `key`: the hash of all that it was made from. */
interface Entry {
  readonly file: string;
  readonly stamp: string;
  readonly hash: string;
  readonly key?: string;
  readonly facts?: OutputFacts;
}

/** File times can be this coarse, so a file changed more recently than that may change again under the same stamp. */
const SETTLING_MILLISECONDS = 2000;
const CHECK_LENGTH = 8;

export const statePath = (folder: string): string => join(folder, ".texmill", "state");

const toLine = (entry: Entry) => {
  const text = JSON.stringify(entry);
  return hashText(text).slice(0, CHECK_LENGTH) + text;
};

/**
 * Remembers the content of files and what each output was made from, in `.texmill/` of a folder or else in memory.
 * Every entry is checked against the file that it describes, so a lost or stale one can only cause work.
 */
export class Ledger {
  private readonly entries = new Map<string, Entry>();
  private readonly unsaved: Entry[] = [];

  private readonly bookmark = { inode: 0, offset: 0 };

  constructor(private readonly folder?: string) {
    const lines = this.catchUp();
    if (folder !== undefined && lines > 2 * this.entries.size + 100)
      replaceLines(statePath(folder), [...this.entries.values()].map(toLine));
  }

  /** The absolute paths of the outputs that it knows. */
  outputs(): string[] {
    return [...this.entries.values()].flatMap(({ file, key }) => (key ? [resolve(this.folder ?? "", file)] : []));
  }

  /** The hash of a file's content, read again only if its stamp has changed. Nothing if it cannot be read. */
  async hashOf(path: string): Promise<string | undefined> {
    const [file, stamp] = [this.nameOf(path), stampOf(path)];
    const known = this.entries.get(file);
    if (known?.stamp === stamp) return known.hash;
    const hash = await hashFile(path).catch(() => undefined);
    const settled = Date.now() - (statOf(path)?.ctimeMs ?? Infinity) > SETTLING_MILLISECONDS;
    if (hash && settled) this.add({ ...(known?.hash === hash && known), file, stamp, hash });
    return hash;
  }

  /** What an output is, if it was made from `key` and is still on disk as it was written. */
  async unchanged(path: string, key: string): Promise<OutputFacts | undefined> {
    const file = this.nameOf(path);
    // Another thread, process or machine may have made it since.
    if (this.entries.get(file)?.stamp !== stampOf(path)) this.catchUp();
    const known = this.entries.get(file);
    return known?.key === key && (await this.hashOf(path)) === known.hash ? known.facts : undefined;
  }

  recordOutput(path: string, hash: string, key: string, facts: OutputFacts): void {
    this.add({ file: this.nameOf(path), stamp: stampOf(path), hash, key, facts });
  }

  save(): void {
    const entries = this.unsaved.splice(0);
    if (this.folder !== undefined && entries.length > 0) appendLines(statePath(this.folder), entries.map(toLine));
  }

  /** Takes in the sound lines that have been added to the state, and returns how many lines there were. */
  private catchUp(): number {
    const lines = this.folder === undefined ? [] : readNewLines(statePath(this.folder), this.bookmark);
    for (const line of lines) {
      const text = line.slice(CHECK_LENGTH);
      if (hashText(text).slice(0, CHECK_LENGTH) !== line.slice(0, CHECK_LENGTH)) continue;
      const entry = JSON.parse(text) as Entry;
      this.entries.set(entry.file, entry);
    }
    return lines.length;
  }

  /** Relative, so that a folder can be moved, or restored from a cache elsewhere. */
  private nameOf(path: string): string {
    return this.folder === undefined ? path : relative(this.folder, path);
  }

  private add(entry: Entry): void {
    this.entries.set(entry.file, entry);
    if (this.folder !== undefined) this.unsaved.push(entry);
  }
}
