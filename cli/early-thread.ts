// The launcher has this, so it imports nothing of the command's.
import { readFileSync, statSync } from "node:fs";

const LARGE_FILE_BYTES = 1 << 20;

function isLarge(word: string): boolean {
  try {
    return /^size=\d{4}/.test(word) || (statSync(word, { throwIfNoEntry: false })?.size ?? 0) > LARGE_FILE_BYTES;
  } catch {
    return false;
  }
}

/** Whether a plugin looks like more than one file of kernels, which needs no thread. */
function needsThread(plugin: string): boolean {
  try {
    return !statSync(plugin).isFile() || /\b(process|defineFormat|console)\b/.test(readFileSync(plugin, "latin1"));
  } catch {
    return true;
  }
}

/** The thread that a command line is likely to need, which can load while this one does. A wrong guess only costs time. */
export function likelyThread([command, ...words]: readonly string[]):
  | "plugin-session"
  | "session"
  | "pool"
  | undefined {
  const plugins = words.filter((_, at) => words[at - 1] === "--plugin");
  if (plugins.some(needsThread)) return "plugin-session";
  if (words.some((word) => /^--(threads|plugin|queue|help)/.test(word))) return undefined;
  if (command === "batch") return "session";
  // What follows the first option may name an output that is there already.
  const chain = words.slice(
    0,
    words.findIndex((word) => word.startsWith("-")),
  );
  return command === "apply" && chain.some(isLarge) ? "pool" : undefined;
}
