import { stampOf, statOf } from "../platform/files.js";
import { hashFile, hashText } from "../platform/hash.js";
import { join, relative, resolve } from "../platform/paths.js";
import type { OutputFacts } from "../run/report.js";
import { StateFile } from "./state-file.js";

/** What is known of one file. Only an output has a `key`: the hash of all that it was made from. */
interface FileEntry {
  readonly stamp: string;
  readonly hash: string;
  readonly key?: string;
  readonly facts?: OutputFacts;
}

/** The files of a run that left everything up to date. */
export interface Receipt {
  readonly sources: readonly string[];
  readonly outputs: readonly { readonly map: string; readonly path: string; readonly facts: OutputFacts }[];
}

/** A receipt holds while the request, and the stamps of its files, still hash to `seal`. */
type ReceiptEntry = Receipt & { readonly seal: string };

/** File times can be this coarse, so a file changed more recently than that may change again under the same stamp. */
const SETTLING_MILLISECONDS = 2000;

export const statePath = (folder: string): string => join(folder, ".texmill", "state");

const filesOf = ({ sources, outputs }: Receipt) => [...sources, ...outputs.map(({ path }) => path)];

/**
 * Remembers the content of files and what each output was made from, in `.texmill/` of a folder or else in memory.
 * Every entry is checked against the files that it describes, so a lost or stale one can only cause work.
 */
export class Ledger {
  private readonly entries: StateFile<FileEntry | ReceiptEntry> | Map<string, FileEntry | ReceiptEntry>;

  constructor(private readonly folder?: string) {
    this.entries =
      folder === undefined
        ? new Map()
        : new StateFile(statePath(folder), (name, entry) => "stamp" in entry && Boolean(statOf(resolve(folder, name))));
  }

  /** The absolute paths of the outputs that it knows. */
  outputs(): string[] {
    const paths: string[] = [];
    for (const [name, entry] of this.entries) if ("key" in entry) paths.push(resolve(this.folder ?? "", name));
    return paths;
  }

  /** The hash of a file's content, read again only if its stamp has changed. Nothing if it cannot be read. */
  async hashOf(path: string, known = this.entryOf(path)): Promise<string | undefined> {
    const stamp = stampOf(path);
    if (known?.stamp === stamp) return known.hash;
    const hash = await hashFile(path).catch(() => undefined);
    const settled = Date.now() - (statOf(path)?.ctimeMs ?? Infinity) > SETTLING_MILLISECONDS;
    if (hash && settled) this.entries.set(this.nameOf(path), { ...(known?.hash === hash && known), stamp, hash });
    return hash;
  }

  /** What an output is, if it was made from `key` and is still on disk as it was written. */
  async unchanged(path: string, key: string): Promise<OutputFacts | undefined> {
    const known = this.entryOf(path);
    return known?.key === key && (await this.hashOf(path, known)) === known.hash ? known.facts : undefined;
  }

  recordOutput(path: string, hash: string, key: string, facts: OutputFacts): void {
    this.entries.set(this.nameOf(path), { stamp: stampOf(path), hash, key, facts });
  }

  /** What the same request left, if none of its files has been touched since. That spares planning it. */
  receiptFor({ name, content }: RequestKey): Receipt | undefined {
    const entry = this.entries.get(name);
    return entry && "seal" in entry && entry.seal === hashText(content + filesOf(entry).map(stampOf))
      ? entry
      : undefined;
  }

  /** It is sealed with the stamps under which its files were hashed, and only if its outputs still have these `keys`. */
  recordReceipt({ name, content }: RequestKey, receipt: Receipt, keys: readonly (string | undefined)[]): void {
    const known = filesOf(receipt).map((path) => this.entryOf(path));
    const outputs = known.slice(receipt.sources.length);
    if (known.includes(undefined) || keys.some((key, index) => !key || outputs[index]?.key !== key)) return;
    this.entries.set(name, { ...receipt, seal: hashText(content + known.map((entry) => entry?.stamp)) });
  }

  save(): void {
    if (this.entries instanceof StateFile) this.entries.save();
  }

  private entryOf(path: string): FileEntry | undefined {
    const entry = this.entries.get(this.nameOf(path));
    return entry && "stamp" in entry ? entry : undefined;
  }

  /** Relative, so that a folder can be moved, or restored from a cache elsewhere. */
  private nameOf(path: string): string {
    return this.folder === undefined ? path : relative(this.folder, path);
  }
}

/** Which run is asked for, and the hash of all that its plan depends on. */
export interface RequestKey {
  readonly name: string;
  readonly content: string;
}
