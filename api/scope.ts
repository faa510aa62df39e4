import { invalid } from "../core/base/errors.js";
import { quote } from "../core/base/wording.js";
import type { Access, OpenFiles } from "../core/files/access.js";
import { openFiles } from "../core/files/access.js";
import { memoryPaths } from "../core/files/memory.js";
import type { Dispatcher } from "../core/host/dispatcher.js";
import type { CallControl } from "../core/host/watchdog.js";
import type { Series } from "../core/invoke/kept-images.js";
import type { MeshData } from "../core/run/mesh-data.js";
import type { CallOptions, FileContent } from "./options.js";
import { refuseMisspelt } from "./options.js";

/** What the requests of one call share: its files, its time limit and its callbacks. */
export interface Scope {
  readonly dispatcher: Dispatcher;
  readonly access: Access;
  readonly files: OpenFiles;
  readonly control: CallControl;
  /** Whether a project's own `plugins` are loaded. */
  readonly trustsProjects: boolean;
  /** Meshes that the call has read, which its runs need not parse again. */
  readonly meshes?: readonly MeshData[] | undefined;
  /** Lets its requests share the images that they decode. */
  readonly series?: Series | undefined;
}

const COMMON_OPTIONS = ["files", "signal", "timeout", "onProgress", "onWarning", "onNote"];

export function bytesOf(content: FileContent, path: string): Uint8Array {
  if (typeof content === "string") return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  throw invalid(
    `The content of ${quote(path)} must be a Uint8Array, an ArrayBuffer or text. For a Blob, await its arrayBuffer().`,
  );
}

function memoryOf(files: NonNullable<CallOptions["files"]>): Map<string, Uint8Array> {
  if (typeof files !== "object" || files === null || Symbol.iterator in files)
    throw invalid('"files" must be an object of paths and bytes, such as { "rock.png": bytes }.');
  const memory = new Map<string, Uint8Array>();
  for (const [path, content] of Object.entries(files)) {
    const absolute = memoryPaths.resolve(path);
    if (memory.has(absolute)) throw invalid(`Two of the "files" have the path ${quote(path)}. Remove one.`);
    memory.set(absolute, bytesOf(content, path));
  }
  return memory;
}

/** Starts a call. `known` names its options beyond the common ones. */
export function openScope(dispatcher: Dispatcher, options: CallOptions = {}, known: readonly string[] = []): Scope {
  refuseMisspelt(options, [...COMMON_OPTIONS, ...known]);
  const { files, signal, timeout, onProgress, onWarning, onNote } = options;
  const control = { signal, timeout, onProgress, onWarning, onNote, startedAt: performance.now() };
  const disk = files === undefined && dispatcher.platform.disk !== undefined;
  const access = { disk, memory: files === undefined ? undefined : memoryOf(files) };
  return {
    dispatcher,
    access,
    files: openFiles(access, dispatcher.platform),
    control,
    trustsProjects: files === undefined,
  };
}

export const withAccess = (scope: Scope, access: Access): Scope => ({
  ...scope,
  access,
  files: openFiles(access, scope.dispatcher.platform),
});

export const withControl = (scope: Scope, control: CallControl): Scope => ({
  ...scope,
  control: { ...scope.control, ...control },
});

/** For requests whose messages the call reports in its own way. */
export const quiet = (scope: Scope): Scope =>
  withControl(scope, { onProgress: undefined, onWarning: undefined, onNote: undefined });
