// The launcher has this, so it imports nothing of the command's.
import { statSync } from "node:fs";

const LARGE_FILE_BYTES = 1 << 20;

function isLarge(word: string): boolean {
  try {
    return /^size=\d{4}/.test(word) || (statSync(word, { throwIfNoEntry: false })?.size ?? 0) > LARGE_FILE_BYTES;
  } catch {
    return false;
  }
}

/** The thread that a command line is likely to need, which can load while this one does. A wrong guess only costs time. */
export function likelyThread([command, ...words]: readonly string[]): "session" | "pool" | undefined {
  if (words.some((word) => /^--(threads|plugin|queue|help)/.test(word))) return undefined;
  if (command === "batch") return "session";
  // What follows the first option may name an output that is there already.
  const chain = words.slice(
    0,
    words.findIndex((word) => word.startsWith("-")),
  );
  return command === "apply" && chain.some(isLarge) ? "pool" : undefined;
}
