import type { Files } from "../base/files.js";
import type { Platform } from "../base/platform.js";
import type { Report } from "../base/report.js";
import type { Confinement } from "./confined.js";
import { confined } from "./confined.js";
import { inMemory, mounted } from "./memory.js";
import { shown } from "./paths.js";
import { withZips } from "./zip.js";

/** Which files a request may use, as plain data that can be sent to another thread. */
export interface Access {
  /** All of the disk, none of it, or one folder. */
  readonly disk: boolean | Confinement;
  /** Files in memory, by their absolute paths. */
  readonly memory?: ReadonlyMap<string, Uint8Array> | undefined;
}

/** Files, and what has been written to those that are in memory. */
export type OpenFiles = Files & { contents(): Report["contents"] };

export function openFiles({ disk, memory }: Access, platform: Platform): OpenFiles {
  const own = disk && platform.disk && (disk === true ? platform.disk : confined(platform.disk, disk));
  if (own && !memory) return { ...withZips(own), contents: () => undefined };
  const written = new Map<string, Uint8Array<ArrayBuffer>>();
  const held = inMemory(memory ?? new Map(), written);
  const contents = () => Object.fromEntries([...written].map(([path, bytes]) => [shown(held, path), bytes]));
  return { ...withZips(own ? mounted(own, held) : held), contents };
}
