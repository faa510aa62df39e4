import type { Files, Table } from "../base/files.js";
import type { Platform } from "../base/platform.js";
import type { OutputReport } from "../base/report.js";
import { hashFile, stampOf } from "../files/read.js";

/** What is reported of an output's content. */
export type OutputFacts = Omit<OutputReport, "map" | "path" | "status">;

/** What is known of one file. Only an output has a `key`: the hash of all that it was made from. */
interface FileEntry {
  readonly stamp: string;
  readonly hash: string;
  readonly key?: string;
  readonly facts?: OutputFacts;
}

/** The files of a run that left everything up to date. */
export interface RunFiles {
  readonly sources: readonly string[];
  readonly outputs: readonly { readonly map: string; readonly path: string; readonly facts: OutputFacts }[];
}

/** A run's entry holds while its request, and the stamps of its files, still hash to `seal`. */
export type ManifestEntry = FileEntry | (RunFiles & { readonly seal: string });

/** Which run is asked for, and the hash of all that its plan depends on. */
export interface RequestKey {
  readonly name: string;
  readonly content: string;
}

/** File times can be this coarse, so a file changed more recently than that may change again under the same stamp. */
const SETTLING_MILLISECONDS = 2000;

const filesOf = ({ sources, outputs }: RunFiles) => [...sources, ...outputs.map(({ path }) => path)];

/** The table of a folder's manifest, where these files can keep one. */
export const openManifestTable = (files: Files, folder: string): Table<ManifestEntry> | undefined =>
  files.openTable?.<ManifestEntry>(
    files.path.resolve(folder, ".texmill", "state"),
    (name, entry) => "stamp" in entry && Boolean(files.stat(files.path.resolve(folder, name))),
  );

/** The absolute paths of the outputs that a folder's manifest knows. */
export function recordedOutputs(files: Files, folder: string): string[] {
  const paths: string[] = [];
  for (const [name, entry] of openManifestTable(files, folder) ?? [])
    if ("key" in entry) paths.push(files.path.resolve(folder, name));
  return paths;
}

/**
 * Remembers the content of files, and what each output was made from.
 * Every entry is checked against the files that it describes, so a lost or stale one can only cause work.
 */
export class Manifest {
  /** What this run has looked up or set, by path. */
  private readonly seen = new Map<string, FileEntry | undefined>();

  constructor(
    private readonly entries: Table<ManifestEntry>,
    private readonly folder: string | undefined,
    private readonly files: Files,
    private readonly platform: Platform,
  ) {}

  /** The hash of a file's content, read again only if its stamp has changed. Nothing if it cannot be read. */
  async hashOf(path: string, known = this.entryOf(path)): Promise<string | undefined> {
    const { files, platform } = this;
    const stamp = stampOf(files, path);
    if (known?.stamp === stamp) return known.hash;
    const hash = await (async () => hashFile(files.open(path), platform.createHasher()))().catch(() => undefined);
    const settled = Date.now() - (files.stat(path)?.changedAt ?? Infinity) > SETTLING_MILLISECONDS;
    if (hash && settled) this.setEntry(path, { ...(known?.hash === hash && known), stamp, hash });
    return hash;
  }

  /** What an output is, if it was made from `key` and is still on disk as it was written. */
  async unchanged(path: string, key: string): Promise<OutputFacts | undefined> {
    const known = this.entryOf(path);
    return known?.key === key && (await this.hashOf(path, known)) === known.hash ? known.facts : undefined;
  }

  recordOutput(path: string, hash: string, key: string, facts: OutputFacts): void {
    this.setEntry(path, { stamp: stampOf(this.files, path), hash, key, facts });
  }

  /** What the same request left, if none of its files has been touched since. That spares planning it. */
  untouchedRun({ name, content }: RequestKey): RunFiles | undefined {
    const entry = this.entries.get(name);
    if (!entry || !("seal" in entry)) return undefined;
    const stamps = filesOf(entry).map((path) => stampOf(this.files, path));
    return entry.seal === this.platform.hash(content + stamps) ? entry : undefined;
  }

  /** It is sealed with the stamps under which its files were hashed, and only if its outputs still have these `keys`. */
  recordRun({ name, content }: RequestKey, run: RunFiles, keys: readonly (string | undefined)[]): void {
    const known = filesOf(run).map((path) => this.entryOf(path));
    const outputs = known.slice(run.sources.length);
    if (known.includes(undefined) || keys.some((key, index) => !key || outputs[index]?.key !== key)) return;
    this.entries.set(name, { ...run, seal: this.platform.hash(content + known.map((entry) => entry?.stamp)) });
  }

  save(): void {
    this.entries.save?.();
  }

  private entryOf(path: string): FileEntry | undefined {
    if (!this.seen.has(path)) {
      const entry = this.entries.get(this.nameOf(path));
      this.seen.set(path, entry && "stamp" in entry ? entry : undefined);
    }
    return this.seen.get(path);
  }

  private setEntry(path: string, entry: FileEntry): void {
    this.seen.set(path, entry);
    this.entries.set(this.nameOf(path), entry);
  }

  /** Relative, so that a folder can be moved, or restored from a cache elsewhere. */
  private nameOf(path: string): string {
    return this.folder === undefined ? path : this.files.path.relative(this.folder, path);
  }
}
