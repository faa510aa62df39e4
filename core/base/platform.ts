import type { Place, Problem } from "./errors.js";
import type { Files } from "./files.js";

export interface Thread<Message> {
  send(message: Message): void;
  /** Whether the thread keeps the process running. An idle one should not. */
  keepAlive(alive: boolean): void;
  stop(): Promise<void>;
}

export interface ThreadEvents<Message> {
  onMessage(message: Message): void;
  /** The thread ended without being stopped. */
  onExit(error: Error): void;
}

/** A thread computes parts of jobs for a pool, or holds a session, which may be one that loads outside plugins. */
export type ThreadRole = "pool" | "session" | "plugin-session";

/** A thread's own end: it listens to the one that started it, and gets the function that answers. */
export type Connect = <Received, Sent>(onMessage: (message: Received) => void) => (message: Sent) => void;

export interface Hasher {
  update(data: Uint8Array): unknown;
  finish(): string;
}

/** A file, folder or npm package of plugins, as it was written, and the folder that it is relative to. */
export interface PluginSource {
  readonly name: string;
  readonly base: string;
  readonly place?: Place | undefined;
}

export interface LoadedModule {
  readonly exports: object;
  /** The hash of all the files that its code comes from. */
  readonly codeHash: string;
  /** The uses of JavaScript's own logic on pixels, in those that are its author's own. */
  readonly slips: readonly Problem[];
}

/** Loads code. `onFiles` hears of the files that it comes from, even where it fails. */
export interface ModuleLoader {
  /** Whether these plugins can be loaded on the calling thread. It turns false once one of them has taken too long there. */
  needNoThread?(sources: readonly PluginSource[]): Promise<boolean>;
  find(source: PluginSource, onFiles: (files: readonly string[]) => void): Promise<string[]>;
  load(module: string, onFiles: (files: readonly string[]) => void): Promise<LoadedModule>;
}

/** What the host needs of the place where it runs. */
export interface Platform {
  /** A browser has neither of these. */
  readonly disk?: Files;
  readonly modules?: ModuleLoader;
  readonly processors: number;
  startThread<Sent, Received>(role: ThreadRole, events: ThreadEvents<Received>): Thread<Sent>;
  /** Lets the event loop in. */
  nextTurn(): Promise<void>;
  collectGarbage(): void;
  /** The first 27 letters of the SHA-256 in base64url, at once or piece by piece. */
  hash(data: string | Uint8Array): string;
  createHasher(): Hasher;
}

/** Where another thread finds a task: in a module, under a plugin's or format's id, by name. */
export interface TaskAddress {
  /** None for a built-in. */
  readonly module: string | undefined;
  /** None for the toolbox. */
  readonly owner: string | undefined;
  readonly name: string;
}

/** A plugin's function. Without an address, other threads cannot find it, and it runs on this one. */
export interface TaskHandle {
  readonly run: unknown;
  readonly address: TaskAddress | undefined;
}
